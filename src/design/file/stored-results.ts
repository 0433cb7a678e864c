// How design.json holds a design's optional results. Curves are rows of numbers.

import * as v from 'valibot';
import { complex } from '../../base/maths/complex.ts';
import type { Response } from '../../rf/network/response.ts';
import { LEVEL_KINDS } from '../../spec/verdict/demands.ts';
import type { Spread } from '../../tuning/yield/sample-yield.ts';
import { AXES } from '../../tuning/yield/tolerances.ts';
import type { Design, Simulation } from '../design.ts';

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

const BAND = { fromGhz: size, toGhz: size };
const SPREAD_IN_DB = {
  ...BAND,
  wantedDb: number,
  lowDb: number,
  medianDb: number,
  highDb: number,
  yield: share,
};
const SPREAD_IN_NS = { ...BAND, wantedNs: size, lowNs: size, medianNs: size, highNs: size, yield: share };

const OF_A_BOARD = {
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
        spikes: v.optional(
          v.pipe(v.array(v.strictObject({ frequencyGhz: size, rejectionDb: size })), v.readonly()),
        ),
        isRinging: v.optional(v.boolean()),
      }),
      response,
      beyond: v.optional(response),
      slopes: v.optional(v.strictObject({ response, perMm: v.record(v.string(), response) })),
    }),
  ),
  yield: v.optional(
    v.strictObject({
      yield: share,
      samples: size,
      distribution: v.string(),
      lines: v.array(
        v.variant('kind', [
          v.object({ kind: v.picklist(LEVEL_KINDS), ...SPREAD_IN_DB }),
          v.object({ kind: v.literal('ripple'), ...SPREAD_IN_DB }),
          v.object({ kind: v.literal('delay ripple'), ...SPREAD_IN_NS }),
        ]),
      ),
      tolerances: v.array(
        v.object({
          name: v.picklist(Object.values(AXES)),
          limit: size,
          costDb: number,
          yieldWithout: share,
        }),
      ),
      band: rows(7),
    }),
  ),
};

export const STORED_RESULTS = {
  ...OF_A_BOARD,
  /** Results from before an edit. They are nested, so that no other program takes them for the edited board's. */
  lastVerified: v.optional(v.strictObject(OF_A_BOARD)),
  overlay: v.optional(
    v.strictObject({
      fileName: v.string(),
      thruName: v.optional(v.string()),
      isUnreferenced: v.optional(v.boolean()),
      notes: v.optional(v.pipe(v.array(v.string()), v.readonly())),
      ofBoard: v.optional(v.string()),
      response,
    }),
  ),
};

type BoardResults = Pick<Design, keyof typeof OF_A_BOARD>;
type StoredBoardResults = v.InferOutput<v.ObjectSchema<typeof OF_A_BOARD, undefined>>;
type StoredResults = v.InferOutput<v.ObjectSchema<typeof STORED_RESULTS, undefined>>;

export const packResponse = (points: Response) =>
  points.map(({ frequencyGhz, s11, s21, s12, s22 }) => [
    frequencyGhz,
    ...[s11, s21, s12, s22].flatMap(({ re, im }) => [re, im]),
  ]);

export const unpackResponse = (stored: number[][]): Response =>
  stored.map((row) => {
    const [s11, s21, s12, s22] = [1, 3, 5, 7].map((i) => complex(row[i], row[i + 1]));
    return { frequencyGhz: row[0], s11, s21, s12, s22 };
  });

const packSpread = ({ lowDb, medianDb, highDb }: Spread) => [lowDb, medianDb, highDb];

const unpackSpread = ([lowDb, medianDb, highDb]: number[]): Spread => ({ lowDb, medianDb, highDb });

function mapSlopes<From, To>(
  { response, perMm }: { response: From; perMm: Readonly<Record<string, From>> },
  map: (curve: From) => To,
) {
  const curves = Object.entries(perMm).map(([name, curve]) => [name, map(curve)] as const);
  return { response: map(response), perMm: Object.fromEntries(curves) };
}

const packBoard = ({ simulation, yield: report }: BoardResults): StoredBoardResults => ({
  simulation: simulation && {
    ...simulation,
    response: packResponse(simulation.response),
    beyond: simulation.beyond && packResponse(simulation.beyond),
    slopes: simulation.slopes && mapSlopes(simulation.slopes, packResponse),
  },
  yield: report && {
    ...report,
    lines: [...report.lines],
    tolerances: [...report.tolerances],
    band: report.band.map((at) => [at.frequencyGhz, ...packSpread(at.s11), ...packSpread(at.s21)]),
  },
});

export const packResults = (design: Design): StoredResults => ({
  ...packBoard(design),
  lastVerified: design.lastVerified && packBoard(design.lastVerified),
  overlay: design.overlay && { ...design.overlay, response: packResponse(design.overlay.response) },
});

function unpackSimulation({
  response,
  beyond,
  slopes,
  ...rest
}: NonNullable<StoredResults['simulation']>): Simulation {
  return {
    ...rest,
    response: unpackResponse(response),
    ...(beyond && { beyond: unpackResponse(beyond) }),
    ...(slopes && { slopes: mapSlopes(slopes, unpackResponse) }),
  };
}

/** The results of the board that was last simulated, whether or not it has been edited since. */
export function unpackBoard(stored: StoredResults): BoardResults {
  const { simulation, yield: report } = stored.lastVerified ?? stored;
  return {
    ...(simulation && { simulation: unpackSimulation(simulation) }),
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
  };
}

export const unpackOverlay = ({ overlay }: StoredResults): Design['overlay'] =>
  overlay && { ...overlay, response: unpackResponse(overlay.response) };
