import { evaluate, type Lengths, type Linear } from '../base/geometry/formula.ts';
import { toMicrometre } from '../base/geometry/shapes.ts';
import { dot } from '../base/maths/numerics.ts';
import type { Constraint } from './minimax-step.ts';

/** The dimensions that a search may change. */
export interface SearchSpace<D extends Lengths> {
  readonly names: readonly (keyof D & string)[];
  /** Linear constraints: each formula must be ≥ 0. */
  readonly limits: readonly Linear[];
  /** A dimension's scale: how far it moves in a step of length 1. */
  scaleMm(name: keyof D & string, dimensions: D): number;
}

export const toMicrometres = <D extends Lengths>(dimensions: D): D =>
  Object.fromEntries(Object.entries(dimensions).map(([name, mm]) => [name, toMicrometre(mm) + 0])) as D;

/** The limits as constraints on a step, tightened so that they still hold after rounding to micrometres. */
export function constraintsAt<D extends Lengths>(space: SearchSpace<D>, dimensions: D): Constraint[] {
  const scales = space.names.map((name) => space.scaleMm(name, dimensions));
  return space.limits.map((limit) => {
    const weights = Object.values(limit.terms).map(Math.abs);
    const isOnGrid =
      weights.length === 1 && Math.abs(Math.sin((limit.constantMm / weights[0]) * 1000 * Math.PI)) < 1e-6;
    const roundingMm = isOnGrid ? 0 : 0.00051 * weights.reduce((sum, each) => sum + each, 0);
    return {
      slack: evaluate(limit, dimensions) - roundingMm,
      slopes: space.names.map((name, n) => (limit.terms[name] ?? 0) * scales[n]),
    };
  });
}

export const stepFrom = <D extends Lengths>(
  space: SearchSpace<D>,
  dimensions: D,
  step: readonly number[],
): D => ({
  ...dimensions,
  ...Object.fromEntries(
    space.names.map((name, n) => [name, dimensions[name] + step[n] * space.scaleMm(name, dimensions)]),
  ),
});

const INSIDE_MM = 0.0005;

/** The nearest dimensions that keep every limit, if there are any (Hildreth's projections). */
export function withinLimits<D extends Lengths>(space: SearchSpace<D>, dimensions: D): D | undefined {
  // Each limit holds only a few dimensions, and there may be thousands of sweeps.
  const constraints = constraintsAt(space, dimensions).map(({ slack, slopes }) => {
    const places = [...slopes.keys()].filter((n) => slopes[n] !== 0);
    return { slack, places, slopes: places.map((n) => slopes[n]), norm: dot(slopes, slopes), multiplier: 0 };
  });
  const step = new Float64Array(space.names.length);
  const slackOf = ({ slack, places, slopes }: (typeof constraints)[number]) => {
    let sum = 0;
    for (let n = 0; n < places.length; n++) sum += slopes[n] * step[places[n]];
    return slack + sum;
  };
  for (let sweep = 0; sweep < 5000; sweep++) {
    if (constraints.every((each) => slackOf(each) >= 0)) return stepFrom(space, dimensions, Array.from(step));
    for (const each of constraints) {
      const push = Math.max(-each.multiplier, (INSIDE_MM - slackOf(each)) / each.norm);
      each.multiplier += push;
      for (let n = 0; n < each.places.length; n++) step[each.places[n]] += push * each.slopes[n];
    }
  }
  return undefined;
}
