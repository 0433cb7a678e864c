// The other boards that a spec's filter could be made on: a fab's or a laminate's stock cores, or a stack-up's layers.

import { orNothing } from '../../base/input/input-error.ts';
import { layersOfKind } from '../../rf/lines/layers.ts';
import { findFab } from '../../spec/fabs.ts';
import { findLaminate, isSameLaminate } from '../../spec/laminates.ts';
import { readSpec } from '../../spec/read-spec.ts';
import { layersOf, type Spec } from '../../spec/spec.ts';
import { specFields } from '../../spec/spec-text.ts';

/** A change to a spec. */
export interface Change {
  /** Such as "0.762 mm RO4350B". */
  readonly words: string;
  /** The flags of `design` that make it. */
  readonly flags: readonly string[];
  /** The same, in the shape of a spec file. */
  readonly overrides: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

/** Thinner cores are too floppy for a two-layer board, unless the bands need one. */
const THINNEST_MM = 0.2;

function stockCores({ substrate, fab }: Spec) {
  const stock = (fab && findFab(fab.name)?.stock) ?? [];
  if (stock.length > 0)
    return stock.flatMap(({ laminate, cores }) =>
      cores.map(({ heightMm }) => ({ name: laminate, heightMm })),
    );
  // Of a fab that is not built in, a spec keeps only the core that it uses.
  const cores = fab && !findFab(fab.name) ? [] : (findLaminate(substrate.name)?.cores ?? []);
  return cores.map(({ heightMm }) => ({ name: substrate.name, heightMm }));
}

/** Every other core or ground layer. `isAnyLaminate` lets in a fab's other laminates. */
export function otherBoards(spec: Spec, isAnyLaminate: boolean): Change[] {
  const { substrate, stackup } = spec;
  if (stackup) {
    return layersOfKind(layersOf(spec), 'dielectric')
      .map((_, n) => n + 2)
      .filter((reference) => reference !== stackup.reference)
      .map((reference) => ({
        words: `the ground on layer ${reference}`,
        flags: ['--reference', String(reference)],
        overrides: { stackup: { reference } },
      }));
  }
  const changes = stockCores(spec)
    .filter(({ heightMm }) => heightMm >= Math.min(THINNEST_MM, substrate.heightMm))
    .flatMap(({ name, heightMm }): Change[] => {
      const isSame = isSameLaminate(name, substrate.name);
      if (isSame ? heightMm === substrate.heightMm : !isAnyLaminate) return [];
      const height = `${heightMm}mm`;
      return [
        {
          words: `${heightMm} mm ${name}`,
          flags: [...(isSame ? [] : ['--substrate', name]), '--height', height],
          overrides: { substrate: { ...(!isSame && { name }), height } },
        },
      ];
    });
  return [...new Map(changes.map((change) => [change.words, change])).values()];
}

/** A spec after a change, unless the reader refuses it. What follows from the old core takes its default again. */
export function changed(spec: Spec, { overrides }: Change): Spec | undefined {
  const fields = specFields(spec);
  const isNewLaminate = overrides.substrate?.name !== undefined;
  const { height: _height, epsR, ...others } = fields.tolerances;
  const heightShare = `${((100 * spec.tolerances.heightMm) / spec.substrate.heightMm).toFixed(3)} %`;
  const file = {
    ...fields,
    ...(overrides.stackup && { tolerances: { ...fields.tolerances, height: heightShare } }),
    ...(overrides.substrate && {
      tolerances: { ...others, ...(!isNewLaminate && { epsR }) },
      fab: spec.fab?.name,
    }),
    ...(isNewLaminate && { substrate: {}, finish: undefined }),
  };
  return orNothing(() => readSpec(JSON.stringify(file), { overrides }).spec);
}
