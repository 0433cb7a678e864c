import fnv1a from '@sindresorhus/fnv1a';
import * as v from 'valibot';
import { DIMENSION_NAMES, SIGNED_DIMENSIONS } from '../circuits/section/dimensions.ts';
import type { Design } from '../design/design.ts';
import { isMapping } from '../input/parse-data.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { STORED_RESULTS } from './stored-results.ts';

export const FORMAT_VERSION = 1;

const LONGEST_MM = 1000;

const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
const lengthMm = v.pipe(positive, v.maxValue(LONGEST_MM));
const shiftMm = v.pipe(v.number(), v.minValue(-LONGEST_MM), v.maxValue(LONGEST_MM));

/** Written for other programs, and worked out afresh each time. */
const derived = v.optional(v.unknown());

/** The shape of design.json. Its order is the file's order. */
export const STORED_DESIGN = v.strictObject({
  formatVersion: v.literal(FORMAT_VERSION),
  verdict: derived,
  /** Left to checkStoredSpec. */
  spec: v.unknown(),
  elements: v.strictObject({
    inductorsNh: v.strictObject({
      L1: positive,
      L2: positive,
      L3: v.optional(positive),
      L4: v.optional(positive),
    }),
    capacitorsPf: v.strictObject({ C1: positive, C2: positive, C3: v.optional(positive) }),
  }),
  dimensions: v.strictObject({
    ...v.entriesFromList(DIMENSION_NAMES, lengthMm),
    ...v.entriesFromList(SIGNED_DIMENSIONS, shiftMm),
  }),
  substrate: derived,
  ports: derived,
  files: v.optional(v.record(v.string(), v.string())),
  assessment: derived,
  fingerprint: v.optional(v.string()),
  ...STORED_RESULTS,
});

const withSortedKeys = (_key: string, value: unknown) =>
  isMapping(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/**
 * Changes with anything that a result depends on. The copper is part of it, since another version may lay
 * the same dimensions out differently. It catches edits, not forgery.
 */
export function fingerprint({ spec, dimensions }: Pick<Design, 'spec' | 'dimensions'>): string {
  const { copper, vias, ports } = layoutBoard(spec, dimensions);
  const text = JSON.stringify({ spec, dimensions, copper, vias, ports }, withSortedKeys);
  return fnv1a(text, { size: 64 }).toString(16).padStart(16, '0');
}
