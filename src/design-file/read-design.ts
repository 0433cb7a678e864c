import type { BaseIssue } from 'valibot';
import * as v from 'valibot';
import { type Design, withSimulation } from '../design/design.ts';
import { decodeText, tidyText } from '../input/decode-text.ts';
import { InputError, quote } from '../input/input-error.ts';
import { isMapping } from '../input/parse-data.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { checkStoredSpec } from '../spec/check-stored-spec.ts';
import { FORMAT_VERSION, fingerprint, STORED_DESIGN } from './format.ts';
import { unpackResults } from './stored-results.ts';

const KINDS: Readonly<Record<string, string>> = {
  number: 'a number',
  string: 'text',
  Array: 'a list',
  Object: 'a mapping',
};

/** A sentence that names the field, its value and what is wanted of it. */
export function explainIssue({ path, input, expected, type, message }: BaseIssue<unknown>): string {
  const keys = path?.map(({ key }) => String(key)) ?? [];
  const field = keys.map((key) => (/^\w{1,40}$/.test(key) ? key : quote(key))).join('.');
  if (expected === 'never') return `${field} is not a known key.`;
  if (input === undefined) return `${field} is missing.`;
  if (message.startsWith('must')) return `${field} ${message}.`;
  const wanted = type === 'finite' ? 'finite' : (KINDS[String(expected)] ?? expected);
  return `${field} is ${quote(input)}, but must be ${wanted}.`;
}

/** One with every result is under 1 MB. */
export const MOST_DESIGN_BYTES = 16e6;

const WAY_OUT = 'Undo the edit, or run "quasilump design" again.';

function parseJson(input: Uint8Array | string): unknown {
  if (input.length > MOST_DESIGN_BYTES) {
    throw new InputError(
      `This file is over the ${MOST_DESIGN_BYTES / 1e6} MB limit for a design.json. Is it the right one?`,
    );
  }
  const text = typeof input === 'string' ? tidyText(input) : decodeText(input);
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the file, which may hold anything.
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new InputError(`design.json is ${text.trim() ? `not valid JSON${where}` : 'empty'}. ${WAY_OUT}`);
  }
}

function requireKnownFormat(value: unknown): void {
  if (!v.is(v.object({ formatVersion: v.number() }), value)) {
    throw new InputError(
      'This is not a design.json: it has no formatVersion number. "quasilump design SPEC" makes one from a spec.',
    );
  }
  if (value.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `design.json has formatVersion ${value.formatVersion}, but this quasilump reads up to ${FORMAT_VERSION}. ` +
        'Update quasilump to open it.',
    );
  }
}

/** A key that checking dropped is misspelt, and must not be ignored. */
function requireKnownKeys(stored: unknown, checked: unknown, field: string): void {
  if (typeof stored !== 'object' || typeof checked !== 'object' || !stored || !checked) return;
  const known = new Map(Object.entries(checked));
  for (const [key, value] of Object.entries(stored)) {
    if (!known.has(key))
      throw new InputError(`design.json: ${field} has an unknown key, ${quote(key)}. ${WAY_OUT}`);
    requireKnownKeys(value, known.get(key), `${field}.${key}`);
  }
}

/** An edit to a copy would otherwise be lost without a word. */
function requireUnedited(field: string, copy: unknown, original: object, source: string): void {
  if (!isMapping(copy)) return;
  const edited = Object.entries(original).find(([key, value]) => key in copy && copy[key] !== value);
  if (!edited) return;
  throw new InputError(
    `design.json: ${field}.${edited[0]} was edited, but it only follows from ${source}. ` +
      `Put it back to ${quote(edited[1])}, and change ${source} instead.`,
  );
}

/** Opens a design.json. Results are kept only for the very board that they were computed on. */
export function readDesign(input: Uint8Array | string): Design {
  const value = parseJson(input);
  requireKnownFormat(value);
  const parsed = v.safeParse(STORED_DESIGN, value, { abortEarly: true });
  if (!parsed.success) throw new InputError(`design.json: ${explainIssue(parsed.issues[0])} ${WAY_OUT}`);

  const { elements, dimensions, ...stored } = parsed.output;
  const spec = checkStoredSpec(stored.spec);
  requireKnownKeys(stored.spec, spec, 'spec');
  const design: Design = { spec, elements, dimensions, verdict: 'unverified' };
  if (stored.fingerprint !== fingerprint(design)) return design;

  requireUnedited('substrate', stored.substrate, spec.substrate, 'spec.substrate');
  const copies = Array.isArray(stored.ports) ? stored.ports : [];
  layoutBoard(spec, dimensions).ports.forEach((port, i) => {
    requireUnedited(`ports.${i}`, copies[i], port, 'dimensions');
  });
  const { simulation, ...results } = unpackResults(stored);
  return { ...(simulation ? withSimulation(design, simulation) : design), ...results };
}
