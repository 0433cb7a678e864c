// How design.json holds a design's optional results. Curves are rows of numbers, in full precision.

import * as v from 'valibot';
import type { Design } from '../design/design.ts';
import { complex } from '../maths/complex.ts';
import type { Response } from '../network/response.ts';
import { DEMAND_KINDS } from '../verdict/demands.ts';
import type { Spread } from '../yield/sample-yield.ts';

const number = v.pipe(v.number(), v.finite());
const size = v.pipe(number, v.minValue(0));
const share = v.pipe(size, v.maxValue(1));

const rows = (columns: number) =>
  v.pipe(
    v.array(v.pipe(v.array(number), v.length(columns, `must hold ${columns} numbers`))),
    v.check(
      (all) => all.every(([frequency], i) => frequency >= (all[i - 1]?.[0] ?? 0)),
      'must be in rising order of frequency',
    ),
  );

const response = v.pipe(rows(9), v.nonEmpty('must hold at least one row'));

export const STORED_RESULTS = {
  simulation: v.optional(
    v.strictObject({
      engine: v.picklist(['builtin', 'openems']),
      cells: size,
      cellMm: size,
      allowance: v.strictObject({
        frequencyShare: share,
        reflection: share,
        rejectionDb: size,
        insertionLossDb: v.optional(size),
      }),
      response,
    }),
  ),
  yield: v.optional(
    v.strictObject({
      yield: share,
      samples: size,
      distribution: v.string(),
      lines: v.array(
        v.object({
          kind: v.picklist(DEMAND_KINDS),
          fromGhz: size,
          toGhz: size,
          wantedDb: number,
          lowDb: number,
          medianDb: number,
          highDb: number,
          yield: share,
        }),
      ),
      tolerances: v.array(
        v.object({
          name: v.picklist(['epsR', 'heightMm', 'etchMm', 'registrationMm', 'drillPositionMm']),
          limit: size,
          costDb: number,
          yieldWithout: share,
        }),
      ),
      band: rows(7),
    }),
  ),
  overlay: v.optional(
    v.strictObject({
      fileName: v.string(),
      thruName: v.optional(v.string()),
      notes: v.optional(v.pipe(v.array(v.string()), v.readonly())),
      response,
    }),
  ),
};

type Results = Pick<Design, keyof typeof STORED_RESULTS>;
type StoredResults = v.InferOutput<v.ObjectSchema<typeof STORED_RESULTS, undefined>>;

const packResponse = (points: Response) =>
  points.map(({ frequencyGhz, s11, s21, s12, s22 }) => [
    frequencyGhz,
    ...[s11, s21, s12, s22].flatMap(({ re, im }) => [re, im]),
  ]);

const unpackResponse = (stored: number[][]): Response =>
  stored.map((row) => {
    const [s11, s21, s12, s22] = [1, 3, 5, 7].map((i) => complex(row[i], row[i + 1]));
    return { frequencyGhz: row[0], s11, s21, s12, s22 };
  });

const packSpread = ({ lowDb, medianDb, highDb }: Spread) => [lowDb, medianDb, highDb];

const unpackSpread = ([lowDb, medianDb, highDb]: number[]): Spread => ({ lowDb, medianDb, highDb });

export const packResults = ({ simulation, yield: report, overlay }: Results): StoredResults => ({
  simulation: simulation && { ...simulation, response: packResponse(simulation.response) },
  yield: report && {
    ...report,
    lines: [...report.lines],
    tolerances: [...report.tolerances],
    band: report.band.map((at) => [at.frequencyGhz, ...packSpread(at.s11), ...packSpread(at.s21)]),
  },
  overlay: overlay && { ...overlay, response: packResponse(overlay.response) },
});

export const unpackResults = ({ simulation, yield: report, overlay }: StoredResults): Results => ({
  ...(simulation && { simulation: { ...simulation, response: unpackResponse(simulation.response) } }),
  ...(report && {
    yield: {
      ...report,
      band: report.band.map(([frequencyGhz, ...row]) => ({
        frequencyGhz,
        s11: unpackSpread(row),
        s21: unpackSpread(row.slice(3)),
      })),
    },
  }),
  ...(overlay && { overlay: { ...overlay, response: unpackResponse(overlay.response) } }),
});
