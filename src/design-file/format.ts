import fnv1a from '@sindresorhus/fnv1a';
import * as v from 'valibot';
import type { Circuit } from '../circuit/circuit.ts';
import type { Design } from '../design/design.ts';
import { boardOf } from '../design/design.ts';
import { isMapping } from '../input/parse-data.ts';
import type { Board } from '../layout/board.ts';
import { demandsOf } from '../verdict/demands.ts';
import { STORED_RESULTS } from './stored-results.ts';

export const FORMAT_VERSION = 2;

const LONGEST_MM = 1000;

const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));
const lengthMm = v.pipe(positive, v.maxValue(LONGEST_MM));
const shiftMm = v.pipe(v.number(), v.minValue(-LONGEST_MM), v.maxValue(LONGEST_MM));
const values = (letter: string) =>
  v.record(
    v.pipe(v.string(), v.regex(new RegExp(`^${letter}\\w{1,8}$`), `must be named like ${letter}1`)),
    positive,
  );

/** Written for other programs, and worked out afresh each time. */
const derived = v.optional(v.unknown());

/** The shape of design.json. Its order is the file's order. Format 1 lacks the circuit, and hashes more. */
export const STORED_DESIGN = v.strictObject({
  formatVersion: v.picklist([1, FORMAT_VERSION]),
  verdict: derived,
  /** Left to checkStoredSpec. */
  spec: v.unknown(),
  circuit: v.optional(v.string()),
  order: v.optional(v.pipe(positive, v.integer(), v.maxValue(99))),
  form: v.optional(v.string()),
  elements: v.strictObject({ inductorsNh: values('L'), capacitorsPf: values('C') }),
  /** Left to `storedDimensions`, once the circuit is known. */
  dimensions: v.unknown(),
  substrate: derived,
  ports: derived,
  housing: derived,
  files: v.optional(v.record(v.string(), v.string())),
  assessment: derived,
  fingerprint: v.optional(v.string()),
  yieldFingerprint: v.optional(v.string()),
  ...STORED_RESULTS,
});

export const storedDimensions = ({ dimensions }: Circuit) =>
  v.object({
    dimensions: v.strictObject(
      Object.fromEntries(dimensions.map(({ name, signed }) => [name, signed ? shiftMm : lengthMm])),
    ),
  });

const withSortedKeys = (_key: string, value: unknown) =>
  isMapping(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** It catches edits, not forgery. */
const hash = (value: unknown): string =>
  fnv1a(JSON.stringify(value, withSortedKeys), { size: 64 }).toString(16).padStart(16, '0');

const portPlaces = ({ ports }: Board) => ports.map(({ xMm, yMm, widthMm }) => ({ xMm, yMm, widthMm }));

/**
 * Changes with what a full-wave result depends on, and with nothing else: the copper, since another version may
 * lay the same dimensions out differently, and the materials. It names its keys, so a spec can gain others.
 */
export function boardFingerprint(design: Design): string {
  const board = boardOf({ ...design, spec: { ...design.spec, launch: undefined } });
  const { epsR, lossTangent, heightMm, copperMm, roughnessMm, conductivitySPerM } = board.substrate;
  return hash({
    substrate: [epsR, lossTangent, heightMm, copperMm, roughnessMm, conductivitySPerM],
    copper: board.copper,
    vias: board.vias.map(({ xMm, yMm, drillMm }) => [xMm, yMm, drillMm]),
    ports: portPlaces(board),
    housing: board.housing,
  });
}

/** A yield also depends on the demands and the tolerances. */
export const yieldFingerprint = ({ spec }: Design): string => hash([demandsOf(spec), spec.tolerances]);

/** Format 1's, over the spec as that file holds it. */
export function firstFingerprint(storedSpec: unknown, design: Design): string {
  const board = boardOf(design);
  const vias = board.vias.map(({ name, xMm, yMm, drillMm, padMm }) => ({ name, xMm, yMm, drillMm, padMm }));
  return hash({
    spec: storedSpec,
    dimensions: design.dimensions,
    copper: board.copper,
    vias,
    ports: portPlaces(board),
  });
}
