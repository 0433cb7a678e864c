// Predicts any board within the tolerances from its design's response and their slopes, with no further run.

import { power } from '../../base/maths/complex.ts';
import { clamp, dot } from '../../base/maths/numerics.ts';
import { edgeShift, meanShift } from '../../rf/network/band-edges.ts';
import { interpolate, type Response } from '../../rf/network/response.ts';
import { cellAt } from '../../solver/mesh/rasterise.ts';
import type { Spec } from '../../spec/spec.ts';
import { lossDb } from '../../spec/verdict/band-samples.ts';
import { apertureGhzOf, delaysOver, lagsOf } from '../../spec/verdict/delay-samples.ts';
import { demandsOf } from '../../spec/verdict/demands.ts';
import {
  logLeakage,
  logOutputPower,
  logTransmission,
  ratioOf,
  type ToleranceSlopes,
} from './tolerance-slopes.ts';

/** The squared magnitudes of S for one board within the tolerances. */
export interface BuiltPowers {
  /** Where each of the nominal response's points has shifted to. */
  readonly frequenciesGhz: Float64Array;
  readonly s11: Float32Array;
  readonly s21: Float32Array;
  /** The worse of the two ports, and of the two directions. */
  readonly reflection: Float32Array;
  readonly leakage: Float32Array;
  /** The unwrapped phase lag of S21, in radians. Few specs need it, so it is worked out on demand. */
  lags(): number[];
}

/**
 * Predicts a board from its deviation along each of `AXIS_NAMES`, as a fraction of the limit from -1 to 1. `points` picks
 * some of the nominal response's points, by their rising indices.
 */
export type Predictor = (shares: readonly number[], points?: readonly number[]) => BuiltPowers;

/** For each port at each point: the real and imaginary parts of `ratioOf`, then `logOutputPower` and `logLeakage`. */
const PARTS = 4;
const PORTS = [
  { reflected: 's11', passed: 's21' },
  { reflected: 's22', passed: 's12' },
] as const;

export function builtResponse(nominal: Response, slopes: ToleranceSlopes): Predictor {
  // The slopes may come from another run, whose response is slightly shifted in frequency.
  const offset = meanShift(slopes.edges.map((edge) => edgeShift(edge, (ghz) => interpolate(nominal, ghz))));
  const count = nominal.length;
  const passes = nominal.map((s) => power(s.s21) > power(s.s11));
  const [base, ...trends] = Array.from(
    { length: 1 + slopes.shifts.length },
    () => new Float64Array(2 * PARTS * count),
  );
  const shifts = nominal.map((s) => slopes.shiftsAt(s.frequencyGhz / (1 + offset)));
  const [lags, lagTrends] = [lagsOf(nominal), [] as number[][]];
  for (const [n, s] of nominal.entries()) {
    const slopesOf = slopes.at(s.frequencyGhz / (1 + offset), shifts[n]);
    lagTrends.push(slopesOf(logTransmission(s)).map(({ im }) => -im));
    for (const [port, { reflected, passed }] of PORTS.entries()) {
      // Divide the smaller S-parameter by the larger, so that the ratio is never near a pole.
      const measures = [ratioOf(passes[n] ? reflected : passed), logOutputPower(passed), logLeakage(passed)];
      const [ratio, kept, leak] = measures.map((metric) => [metric(s), ...slopesOf(metric)]);
      for (const [row, values] of [base, ...trends].entries())
        values.set([ratio[row].re, ratio[row].im, kept[row].re, leak[row].re], PARTS * (2 * n + port));
    }
  }

  const everyPoint = [...nominal.keys()];
  const felt = [...trends.keys()].filter(
    (axis) => trends[axis].some((value) => value !== 0) || shifts.some((each) => each[axis] !== 0),
  );
  return (shares, points = everyPoint) => {
    const moved = felt.filter((axis) => shares[axis] !== 0);
    const size = points.length;
    const all = new Float32Array(4 * size);
    const [s11, s21, reflection, leakage] = [0, 1, 2, 3].map((n) => all.subarray(n * size, (n + 1) * size));
    const frequenciesGhz = new Float64Array(size);
    for (let k = 0, lastGhz = 0; k < size; k++) {
      const n = points[k];
      let shift = 0;
      for (let m = 0; m < moved.length; m++) shift += shares[moved[m]] * shifts[n][moved[m]];
      for (let port = 0, at = 2 * PARTS * n; port < 2; port++, at += PARTS) {
        let re = base[at];
        let im = base[at + 1];
        let logKept = base[at + 2];
        let logLeak = base[at + 3];
        for (let m = 0; m < moved.length; m++) {
          const trend = trends[moved[m]];
          const share = shares[moved[m]];
          re += share * trend[at];
          im += share * trend[at + 1];
          logKept += share * trend[at + 2];
          logLeak += share * trend[at + 3];
        }
        // The ratio splits the output power between reflection and transmission.
        const kept = Math.exp(Math.min(0, logKept));
        // On a steep skirt, reductions in leakage multiply. Summing them could give zero, so their product is a floor.
        const least = passes[n] ? 0 : Math.exp(Math.min(base[at + 3], logLeak));
        const larger = kept / (1 + Math.max(least, re * re + im * im));
        const passed = passes[n] ? larger : kept - larger;
        if (port === 0) {
          s11[k] = kept - passed;
          s21[k] = passed;
        }
        reflection[k] = Math.max(reflection[k], kept - passed);
        // The board is reciprocal, so the two ports give two estimates of one figure.
        leakage[k] += passed / 2;
      }
      // Keep the frequencies in rising order where a resonance shifts past its neighbours.
      lastGhz = Math.max(lastGhz + 1e-9, nominal[n].frequencyGhz * (1 + shift));
      frequenciesGhz[k] = lastGhz;
    }
    const builtLags = () => points.map((n) => lags[n] + dot(lagTrends[n], shares));
    return { frequenciesGhz, s11, s21, reflection, leakage, lags: builtLags };
  };
}

/** Interpolates a power linearly in magnitude between two points, and clamps it beyond them. */
function between(frequenciesGhz: Float64Array, powers: Float32Array, below: number, ghz: number): number {
  const share = clamp(
    (ghz - frequenciesGhz[below]) / (frequenciesGhz[below + 1] - frequenciesGhz[below]),
    0,
    1,
  );
  return (Math.sqrt(powers[below]) * (1 - share) + Math.sqrt(powers[below + 1]) * share) ** 2;
}

/**
 * Each line's worst figure, in its own unit. The points that a figure rests on are added to `decisive`, so that
 * boards like these can then be predicted on those alone.
 */
export function lineFigures(spec: Spec, decisive?: Set<number>): (built: BuiltPowers) => number[] {
  const lines = demandsOf(spec);
  return (built) =>
    lines.map((line) => {
      const { fromGhz, toGhz } = line;
      const { frequenciesGhz } = built;
      const [first, last] = [cellAt(frequenciesGhz, fromGhz), cellAt(frequenciesGhz, toGhz)];
      decisive
        ?.add(first)
        .add(first + 1)
        .add(last)
        .add(last + 1);
      /** The loss at the greatest power in the band, or with a `sign` of -1 at the least. */
      const lossAtPeakDb = (powers: Float32Array, sign: number) => {
        let at = first;
        let peak = Math.max(
          sign * between(frequenciesGhz, powers, first, fromGhz),
          sign * between(frequenciesGhz, powers, last, toGhz),
        );
        for (let n = first + 1; n <= last; n++) {
          if (sign * powers[n] <= peak) continue;
          peak = sign * powers[n];
          at = n;
        }
        decisive?.add(at);
        return lossDb(Math.sqrt(sign * peak));
      };
      switch (line.kind) {
        case 'return loss':
          return lossAtPeakDb(built.reflection, 1);
        case 'rejection':
          return lossAtPeakDb(built.leakage, 1);
        case 'insertion loss':
          return lossAtPeakDb(built.s21, -1);
        case 'ripple':
          return lossAtPeakDb(built.s21, -1) - lossAtPeakDb(built.s21, 1);
        default: {
          // A delay is a slope, so it needs every point, and those just past the edges.
          for (let n = first - 2; n <= last + 3; n++) decisive?.add(n);
          const delaysNs = delaysOver(frequenciesGhz, built.lags(), line, apertureGhzOf(line)).map(
            ({ delayNs }) => delayNs,
          );
          return Math.max(...delaysNs) - Math.min(...delaysNs);
        }
      }
    });
}

/** A built board's |S11|² or |S21|² at the nominal response's own frequencies. */
export function onSweep(
  frequenciesGhz: readonly number[],
  built: BuiltPowers,
  key: 's11' | 's21',
): Float32Array {
  const powers = new Float32Array(frequenciesGhz.length);
  for (let n = 0, below = 0; n < powers.length; n++) {
    while (below < powers.length - 2 && built.frequenciesGhz[below + 1] <= frequenciesGhz[n]) below++;
    powers[n] = between(built.frequenciesGhz, built[key], below, frequenciesGhz[n]);
  }
  return powers;
}
