import type { Response } from '../../rf/network/response.ts';
import type { Spec, Tolerances } from '../../spec/spec.ts';
import { lossDb } from '../../spec/verdict/band-samples.ts';
import type { Demand } from '../../spec/verdict/demands.ts';
import { demandsOf, headroomOver, marginOver } from '../../spec/verdict/demands.ts';
import { lineFigures, onSweep, type Predictor } from './built-response.ts';
import { AXES, AXIS_NAMES, DISTRIBUTION, drawShares } from './tolerances.ts';

/** The 5th, 50th and 95th percentiles. */
export interface Spread {
  readonly lowDb: number;
  readonly medianDb: number;
  readonly highDb: number;
}

/** A line's percentiles over the boards, in its own unit, and the share of them that meet it. */
export type LineSpread = { readonly yield: number } & (
  | (Exclude<Demand, { kind: 'delay ripple' }> & Spread)
  | (Extract<Demand, { kind: 'delay ripple' }> & {
      readonly lowNs: number;
      readonly medianNs: number;
      readonly highNs: number;
    })
);

export const percentilesOf = (line: LineSpread): number[] =>
  line.kind === 'delay ripple'
    ? [line.lowNs, line.medianNs, line.highNs]
    : [line.lowDb, line.medianDb, line.highDb];

export interface YieldReport {
  /** The share of boards that meet every line, from 0 to 1. */
  readonly yield: number;
  readonly samples: number;
  /** How the tolerances were sampled, in words. */
  readonly distribution: string;
  readonly lines: readonly LineSpread[];
  /** The one that matters most comes first. */
  readonly tolerances: readonly {
    readonly name: keyof Tolerances;
    readonly limit: number;
    /** How much worst margin, as `headroomOver` gives it, is lost with this one alone at its limit. */
    readonly costDb: number;
    /** The yield if this one were zero. */
    readonly yieldWithout: number;
  }[];
  /** For drawing the spread as a band. */
  readonly band: readonly { readonly frequencyGhz: number; readonly s11: Spread; readonly s21: Spread }[];
}

const BOARDS = 2000;
/** This many of them give the spread that is plotted. */
const DRAWN_BOARDS = 400;

function percentiles(values: Float64Array): number[] {
  const sorted = values.sort();
  return [0.05, 0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)]);
}

const inDb = ([lowDb, medianDb, highDb]: readonly number[]): Spread => ({ lowDb, medianDb, highDb });

const shareOf = <T>(all: readonly T[], passes: (each: T) => boolean) =>
  all.filter(passes).length / all.length;

function lineSpread(line: Demand, figures: readonly number[]): LineSpread {
  const [low, median, high] = percentiles(Float64Array.from(figures));
  const share = shareOf(figures, (got) => marginOver(line, got) >= 0);
  return line.kind === 'delay ripple'
    ? { ...line, lowNs: low, medianNs: median, highNs: high, yield: share }
    : { ...line, ...inDb([low, median, high]), yield: share };
}

/** A cost below this is printed as 0.0 dB. */
const LEAST_COST_DB = 0.05;

/** The tolerance that matters most, unless none costs any yield or margin to speak of. */
export function mainTolerance({
  tolerances,
  samples,
  yield: share,
}: YieldReport): keyof Tolerances | undefined {
  const [first] = tolerances;
  return first && (first.costDb >= LEAST_COST_DB || first.yieldWithout - share > samplingError(samples))
    ? first.name
    : undefined;
}

/** The standard error of a yield near one half. A smaller difference between two yields says nothing. */
const samplingError = (samples: number) => 0.5 / Math.sqrt(samples);

/** Monte Carlo over the tolerances, on a prediction that costs no run. */
export function sampleYield(spec: Spec, nominal: Response, predict: Predictor): YieldReport {
  const lines = demandsOf(spec);
  const draws = drawShares(BOARDS);
  const decisive = new Set<number>();
  const noting = lineFigures(spec, decisive);
  const figures = draws.map((shares) => noting(predict(shares)));
  const meetsAll = (got: readonly number[]) => lines.every((line, n) => marginOver(line, got[n]) >= 0);
  const share = shareOf(figures, meetsAll);

  const figuresOf = lineFigures(spec);
  const points = [...nominal.keys()].filter((n) => decisive.has(n));
  const asDrawn = figuresOf(predict(AXIS_NAMES.map(() => 0)));
  const marginOf = (got: readonly number[]) =>
    Math.min(...lines.map((line, n) => headroomOver(line, got[n])));
  const names = [...new Set(Object.values(AXES))].filter((name) => spec.tolerances[name] !== undefined);
  const tolerances = names.map((name) => {
    const isOwn = AXIS_NAMES.map((axis) => AXES[axis] === name);
    const alone = AXIS_NAMES.flatMap((_, axis) =>
      isOwn[axis] ? [-1, 1].map((end) => isOwn.map((_own, n) => (n === axis ? end : 0))) : [],
    );
    const worstDb = Math.min(...alone.map((shares) => marginOf(figuresOf(predict(shares)))));
    const without = (shares: readonly number[]) => shares.map((each, n) => (isOwn[n] ? 0 : each));
    return {
      name,
      limit: spec.tolerances[name] ?? 0,
      costDb: Math.max(0, marginOf(asDrawn) - worstDb),
      yieldWithout: shareOf(draws, (shares) => meetsAll(figuresOf(predict(without(shares), points)))),
    };
  });
  // A board that misses as drawn passes only by luck, which says nothing of what matters.
  const gainOf = ({ yieldWithout }: (typeof tolerances)[number]) =>
    meetsAll(asDrawn) && yieldWithout - share > samplingError(BOARDS) ? yieldWithout : 0;
  const frequenciesGhz = nominal.map((point) => point.frequencyGhz);
  const drawn = draws.slice(0, DRAWN_BOARDS).map((shares) => predict(shares));
  const [s11, s21] = (['s11', 's21'] as const).map((key) => {
    const curves = drawn.map((built) => onSweep(frequenciesGhz, built, key));
    const column = new Float64Array(curves.length);
    return nominal.map((_, n) => {
      for (let board = 0; board < curves.length; board++) column[board] = curves[board][n];
      return inDb(percentiles(column).map((power) => -lossDb(Math.sqrt(power))));
    });
  });
  return {
    yield: share,
    samples: BOARDS,
    distribution: DISTRIBUTION,
    lines: lines.map((line, n) =>
      lineSpread(
        line,
        figures.map((got) => got[n]),
      ),
    ),
    tolerances: tolerances.sort((a, b) => gainOf(b) - gainOf(a) || b.costDb - a.costDb),
    band: nominal.map(({ frequencyGhz }, n) => ({ frequencyGhz, s11: s11[n], s21: s21[n] })),
  };
}
