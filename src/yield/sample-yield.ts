import type { Response } from '../network/response.ts';
import type { Spec, Tolerances } from '../spec/spec.ts';
import { lossDb } from '../verdict/band-samples.ts';
import type { Demand } from '../verdict/demands.ts';
import { demandsOf, marginOver } from '../verdict/demands.ts';
import type { Magnitudes } from './tolerance-slopes.ts';
import { AXES, AXIS_NAMES, DISTRIBUTION, drawShares } from './tolerances.ts';

/** The 5th, 50th and 95th percentiles. */
export interface Spread {
  readonly lowDb: number;
  readonly medianDb: number;
  readonly highDb: number;
}

export interface YieldReport {
  /** The share of boards that meet every line, from 0 to 1. */
  readonly yield: number;
  readonly samples: number;
  /** How the tolerances were sampled, in words. */
  readonly distribution: string;
  readonly lines: readonly (Demand & Spread & { readonly yield: number })[];
  /** The one that matters most comes first. */
  readonly tolerances: readonly {
    readonly name: keyof Tolerances;
    readonly limit: number;
    /** How much worst margin is lost with this one alone at its limit. */
    readonly costDb: number;
    /** The yield if this one were zero. */
    readonly yieldWithout: number;
  }[];
  /** For drawing the spread as a band. */
  readonly band: readonly { readonly frequencyGhz: number; readonly s11: Spread; readonly s21: Spread }[];
}

const BOARDS = 2000;

function spreadOf(valuesDb: Float64Array): Spread {
  const sorted = valuesDb.toSorted();
  const [lowDb, medianDb, highDb] = [0.05, 0.5, 0.95].map(
    (share) => sorted[Math.floor(share * sorted.length)],
  );
  return { lowDb, medianDb, highDb };
}

/** The worst figure in each line of the spec, in dB. The response's frequencies must include the bands' edges. */
export function lineFigures(spec: Spec, nominal: Response): (built: Magnitudes) => number[] {
  const lines = demandsOf(spec).map(({ kind, fromGhz, toGhz }) => ({
    kind,
    points: nominal.flatMap(({ frequencyGhz }, n) =>
      frequencyGhz > fromGhz - 1e-6 && frequencyGhz < toGhz + 1e-6 ? [n] : [],
    ),
  }));
  return (built) =>
    lines.map(({ kind, points }) => {
      if (kind === 'insertion loss')
        return lossDb(points.reduce((least, n) => Math.min(least, built.s21[n]), 1));
      const magnitudes = kind === 'rejection' ? built.leakage : built.reflection;
      return lossDb(points.reduce((most, n) => Math.max(most, magnitudes[n]), 0));
    });
}

/** Monte Carlo over the tolerances, on a prediction that costs no run. */
export function sampleYield(
  spec: Spec,
  nominal: Response,
  predict: (shares: readonly number[]) => Magnitudes,
): YieldReport {
  const lines = demandsOf(spec);
  const figuresOf = lineFigures(spec, nominal);
  const marginOf = (built: Magnitudes) =>
    Math.min(...figuresOf(built).map((gotDb, n) => marginOver(lines[n], gotDb)));
  const shareOf = <T>(all: readonly T[], passes: (each: T) => boolean) =>
    all.filter(passes).length / all.length;
  const draws = drawShares(BOARDS);
  const boards = draws.map(predict);
  const figures = boards.map(figuresOf);

  const tolerances = [...new Set(Object.values(AXES))].map((name) => {
    const isOwn = AXIS_NAMES.map((axis) => AXES[axis] === name);
    const alone = AXIS_NAMES.flatMap((_, axis) =>
      isOwn[axis] ? [-1, 1].map((end) => isOwn.map((_own, n) => (n === axis ? end : 0))) : [],
    );
    const worstDb = Math.min(...alone.map((shares) => marginOf(predict(shares))));
    return {
      name,
      limit: spec.tolerances[name],
      costDb: Math.max(0, marginOf(predict(isOwn.map(() => 0))) - worstDb),
      yieldWithout: shareOf(
        draws,
        (shares) => marginOf(predict(shares.map((each, n) => (isOwn[n] ? 0 : each)))) >= 0,
      ),
    };
  });
  const gainsDb = (key: 's11' | 's21', n: number) =>
    spreadOf(Float64Array.from(boards, (built) => -lossDb(built[key][n])));
  return {
    yield: shareOf(boards, (built) => marginOf(built) >= 0),
    samples: BOARDS,
    distribution: DISTRIBUTION,
    lines: lines.map(({ kind, fromGhz, toGhz, wantedDb }, n) => ({
      kind,
      fromGhz,
      toGhz,
      wantedDb,
      ...spreadOf(Float64Array.from(figures, (gotDb) => gotDb[n])),
      yield: shareOf(figures, (gotDb) => marginOver(lines[n], gotDb[n]) >= 0),
    })),
    tolerances: tolerances.sort((a, b) => b.yieldWithout - a.yieldWithout || b.costDb - a.costDb),
    band: nominal.map(({ frequencyGhz }, n) => ({
      frequencyGhz,
      s11: gainsDb('s11', n),
      s21: gainsDb('s21', n),
    })),
  };
}
