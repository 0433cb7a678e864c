// Predicts any board within the tolerances from its design's response and their slopes, with no further run.
import { power } from '../maths/complex.ts';
import { clamp } from '../maths/numerics.ts';
import { interpolate, type Response } from '../network/response.ts';
import { dot } from '../optimiser/minimax-step.ts';
import { edgeShift, meanShift } from '../solver/band-edges.ts';
import { cellAt } from '../solver/rasterise.ts';
import type { Spec } from '../spec/spec.ts';
import { lossDb } from '../verdict/band-samples.ts';
import { demandsOf } from '../verdict/demands.ts';
import { keptPower, logLeakage, ratioOf, type ToleranceSlopes } from './tolerance-slopes.ts';

/** A built board's powers. Each lies at one of the nominal response's frequencies, times `stretch`. */
export interface Built {
  readonly stretch: number;
  readonly s11: Float32Array;
  readonly s21: Float32Array;
  /** The worse of the two ports, and of the two directions. */
  readonly reflection: Float32Array;
  readonly leakage: Float32Array;
}

/** Takes where each of `AXIS_NAMES` lies between its limits, from -1 to 1. */
export type Predictor = (shares: readonly number[]) => Built;

/** At each point: both parts of each port's ratio, the power that is kept, and the leakage's logarithm. */
const PARTS = 6;

export function builtResponse(nominal: Response, slopes: ToleranceSlopes): Predictor {
  // The slopes come from a coarser mesh, whose response lies a little to one side.
  const offset = meanShift(slopes.edges.map((edge) => edgeShift(edge, (ghz) => interpolate(nominal, ghz))));
  const count = nominal.length;
  const passes = nominal.map((s) => power(s.s21) > power(s.s11));
  const [base, ...trends] = Array.from(
    { length: 1 + slopes.shifts.length },
    () => new Float64Array(PARTS * count),
  );
  for (const [n, s] of nominal.entries()) {
    const slopesOf = slopes.at(s.frequencyGhz / (1 + offset));
    // The smaller part goes on top, so that a ratio is never near a pole.
    const ratios = (passes[n] ? (['s11', 's22'] as const) : (['s21', 's12'] as const)).map(ratioOf);
    const [one, two, kept, leak] = [...ratios, keptPower, logLeakage].map((measure) => [
      measure(s),
      ...slopesOf(measure),
    ]);
    for (const [row, values] of [base, ...trends].entries())
      values.set([one[row].re, one[row].im, two[row].re, two[row].im, kept[row].re, leak[row].re], PARTS * n);
  }

  const values = new Float64Array(base.length);
  return (shares) => {
    values.set(base);
    for (const [axis, trend] of trends.entries()) {
      const share = shares[axis];
      if (share !== 0) for (let at = 0; at < values.length; at++) values[at] += share * trend[at];
    }
    const all = new Float32Array(4 * count);
    const [s11, s21, reflection, leakage] = [0, 1, 2, 3].map((n) => all.subarray(n * count, (n + 1) * count));
    for (let n = 0, at = 0; n < count; n++, at += PARTS) {
      // The ratio shares out the power that is kept.
      const kept = Math.exp(Math.min(0, values[at + 4]));
      // On a steep skirt, changes that lower the leakage multiply. Added up, they would cancel it altogether.
      const least = passes[n] ? 0 : Math.exp(Math.min(base[at + 5], values[at + 5]));
      const one = kept / (1 + Math.max(least, values[at] ** 2 + values[at + 1] ** 2));
      const two = kept / (1 + Math.max(least, values[at + 2] ** 2 + values[at + 3] ** 2));
      const passed = passes[n] ? one : kept - one;
      const other = passes[n] ? two : kept - two;
      s11[n] = kept - passed;
      s21[n] = passed;
      reflection[n] = kept - Math.min(passed, other);
      leakage[n] = Math.max(passed, other);
    }
    return { stretch: 1 + dot(slopes.shifts, shares), s11, s21, reflection, leakage };
  };
}

/** A power between two points, along a straight line in magnitude. The end points hold beyond them. */
function between(
  frequenciesGhz: readonly number[],
  powers: Float32Array,
  below: number,
  ghz: number,
): number {
  const share = clamp(
    (ghz - frequenciesGhz[below]) / (frequenciesGhz[below + 1] - frequenciesGhz[below]),
    0,
    1,
  );
  return (Math.sqrt(powers[below]) * (1 - share) + Math.sqrt(powers[below + 1]) * share) ** 2;
}

/** The worst figure in each line of the spec, in dB. */
export function lineFigures(spec: Spec, nominal: Response): (built: Built) => number[] {
  const frequenciesGhz = nominal.map((point) => point.frequencyGhz);
  const lines = demandsOf(spec);
  return (built) =>
    lines.map(({ kind, fromGhz, toGhz }) => {
      const powers = {
        'insertion loss': built.s21,
        rejection: built.leakage,
        'return loss': built.reflection,
      }[kind];
      const sign = kind === 'insertion loss' ? -1 : 1;
      const ends = [fromGhz / built.stretch, toGhz / built.stretch];
      const [first, last] = ends.map((ghz) => cellAt(frequenciesGhz, ghz));
      let worst = Math.max(
        sign * between(frequenciesGhz, powers, first, ends[0]),
        sign * between(frequenciesGhz, powers, last, ends[1]),
      );
      for (let n = first + 1; n <= last; n++) worst = Math.max(worst, sign * powers[n]);
      return lossDb(Math.sqrt(sign * worst));
    });
}

/** A built board's |S11|² or |S21|² at the nominal response's own frequencies. */
export function onSweep(frequenciesGhz: readonly number[], built: Built, key: 's11' | 's21'): Float32Array {
  const powers = new Float32Array(frequenciesGhz.length);
  for (let n = 0, below = 0; n < powers.length; n++) {
    const ghz = frequenciesGhz[n] / built.stretch;
    while (below < powers.length - 2 && frequenciesGhz[below + 1] <= ghz) below++;
    powers[n] = between(frequenciesGhz, built[key], below, ghz);
  }
  return powers;
}
