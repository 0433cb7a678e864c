// A ripple limits the difference between two frequencies, so each of its goals is a pair of them.

import { abs, div } from '../base/maths/complex.ts';
import type { Curve } from '../rf/network/band-edges.ts';
import type { Scattering } from '../rf/network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { type Allowance, rippleError } from '../spec/verdict/assess.ts';
import { lossDb } from '../spec/verdict/band-samples.ts';
import { apertureGhzOf, lagBetween } from '../spec/verdict/delay-samples.ts';
import { demandsOf, isRipple, type RippleDemand, wantedOf } from '../spec/verdict/demands.ts';
import type { Cone } from './minimax-step.ts';

/** The change of S in each dimension, at a frequency. */
type Changes = (frequencyGhz: number) => readonly Scattering[];

const STEPS = 96;
/** Besides the peaks and the dips, one sample in this many is held between them. */
const THINNING = 12;
const DB_PER_NEPER = 20 / Math.LN10;

/** The loss or the delay at a frequency, and its slope in each dimension. */
function quantityOf(demand: RippleDemand, at: Curve, changesAt: Changes) {
  const logSlopes = (ghz: number) => {
    const { s21 } = at(ghz);
    return changesAt(ghz).map((change) => div(change.s21, s21));
  };
  if (demand.kind === 'ripple') {
    return {
      value: (ghz: number) => lossDb(abs(at(ghz).s21)),
      slopes: (ghz: number) => logSlopes(ghz).map(({ re }) => -DB_PER_NEPER * re),
    };
  }
  const halfGhz = apertureGhzOf(demand) / 2;
  const nsPerRadian = 1 / (4 * Math.PI * halfGhz);
  return {
    value: (ghz: number) => nsPerRadian * lagBetween(at(ghz - halfGhz), at(ghz + halfGhz)),
    slopes(ghz: number) {
      const [below, above] = [logSlopes(ghz - halfGhz), logSlopes(ghz + halfGhz)];
      return below.map(({ im }, n) => nsPerRadian * (im - above[n].im));
    },
  };
}

function conesOf(demand: RippleDemand, allowance: Allowance, at: Curve, changesAt: Changes): Cone[] {
  const quantity = quantityOf(demand, at, changesAt);
  const fromGhz = Math.max(demand.fromGhz * (1 - allowance.frequencyShare), apertureGhzOf(demand));
  const stepGhz = (demand.toGhz * (1 + allowance.frequencyShare) - fromGhz) / STEPS;
  const values = Array.from({ length: STEPS + 1 }, (_, n) => quantity.value(fromGhz + n * stepGhz));
  const [most, least] = [Math.max(...values), Math.min(...values)];
  const [top, bottom] = [values.indexOf(most), values.indexOf(least)];
  const turns = (sign: number) =>
    [...values.keys()].filter((n) => ![-1, 1].some((side) => sign * (values[n + side] - values[n]) > 0));
  const [peaks, dips] = [turns(1), turns(-1)];
  const others = [...values.keys()].filter((n) => n % THINNING === 0 && ![...peaks, ...dips].includes(n));
  const pairs = [
    ...peaks.flatMap((high) => dips.map((low) => [high, low])),
    ...others.flatMap((n) => [
      [top, n],
      [n, bottom],
    ]),
  ].filter(([high, low]) => values[high] >= values[low]);
  const slopes = new Map([...new Set(pairs.flat())].map((n) => [n, quantity.slopes(fromGhz + n * stepGhz)]));
  // As with a loss, the allowance may take at most half of the limit.
  const limit = Math.max(wantedOf(demand) - rippleError(demand, allowance, most), wantedOf(demand) / 2);
  return pairs.map(([high, low]) => {
    const [rises, falls] = [high, low].map((n) => slopes.get(n) as number[]);
    const along = rises.map((rise, n) => (rise - falls[n]) / limit);
    return {
      value: (values[high] - values[low]) / limit,
      along,
      across: along.map(() => 0),
      base: 0,
      weight: 1,
    };
  });
}

/** The spec's limits on ripple and delay ripple, tightened by an allowance and linearised about a response. */
export const rippleCones = (spec: Spec, allowance: Allowance, at: Curve, changesAt: Changes): Cone[] =>
  demandsOf(spec)
    .filter(isRipple)
    .flatMap((demand) => conesOf(demand, allowance, at, changesAt));
