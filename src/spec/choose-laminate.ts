import { InputError } from './input-error.ts';
import { findLaminate, LAMINATES } from './laminates.ts';
import { MEASURES, readMeasure } from './measures.ts';
import { quote } from './quote.ts';
import { type ReadFile, readDataFile } from './read-data-file.ts';
import { type Laminate, readLaminate } from './read-laminate.ts';
import { readName } from './read-name.ts';
import type { Typed } from './spec-keys.ts';
import { suggest } from './suggest.ts';

/** Beyond this share, a permittivity is another material rather than a correction to the default one. */
const SAME_MATERIAL = 0.1;

/** The laminate behind a spec's `substrate`: built in, from a file, or described in place. */
export function chooseLaminate(typed: Typed<'substrate'>, readFile?: ReadFile): Laminate {
  const name = typed.name === undefined ? undefined : readName(typed.name, 'substrate.name');
  if (typed.file !== undefined) {
    const path = String(typed.file).trim();
    const stem = path.replace(/^.*[\\/]|\.\w+$/g, '');
    const laminate = readLaminate(readDataFile(typed.file, 'substrate.file', readFile), quote(path), stem);
    const called = name ?? laminate.name;
    return { ...laminate, name: findLaminate(called)?.name ?? called };
  }
  return name === undefined ? unnamed(typed) : (findLaminate(name) ?? unlisted(name, typed));
}

/** The fabrication notes must not order the default laminate for a permittivity that it does not have. */
function unnamed(typed: Typed<'substrate'>): Laminate {
  const [usual] = LAMINATES;
  const epsR = readMeasure(typed.epsR ?? usual.epsR, 'substrate.epsR', MEASURES.epsR);
  if (Math.abs(epsR / usual.epsR - 1) <= SAME_MATERIAL) return usual;
  const cores = usual.cores.map(({ heightMm }) => ({ heightMm }));
  return { ...described('unnamed laminate', epsR, typed.lossTangent ?? usual.lossTangent), cores };
}

function unlisted(name: string, { epsR, lossTangent }: Typed<'substrate'>): Laminate {
  if (epsR !== undefined && lossTangent !== undefined) return described(name, epsR, lossTangent);
  const names = LAMINATES.map((laminate) => laminate.name);
  const meant = suggest(name.replace(/^rogers\s*(ro)?/i, 'RO'), names);
  throw new InputError(
    `substrate.name: unknown laminate ${quote(name)}. ${meant ? `Did you mean ${meant}? ` : ''}` +
      `Built in are ${names.join(', ')}. For another, give its epsR, lossTangent and height, or a .json or .yaml file.`,
  );
}

const described = (name: string, epsR: unknown, lossTangent: unknown): Laminate =>
  readLaminate({ epsR, lossTangent }, 'substrate', name);
