import { dot } from '../base/maths/numerics.ts';
import { solvePositive } from '../base/maths/symmetric-matrix.ts';
import type { Constraint } from './minimax-step.ts';

/** Collects a cost's gradient, and a Hessian that is a sum of squares, as in the Gauss–Newton method. */
export type AddTerm = (vector: readonly number[], slope: number, curvature: number) => void;

/** A smooth cost of a step. If `add` is given, it is told the derivatives too. */
export type Cost = (step: readonly number[], add?: AddTerm) => number;

const MOST_ROUNDS = 60;

/**
 * The step, no longer than `radius`, with the least cost, by Newton's method on a logarithmic barrier.
 * `precision` is the barrier's weight: a change in the cost that is too small to matter.
 */
export function newtonStep(
  size: number,
  cost: Cost,
  constraints: readonly Constraint[],
  radius: number,
  precision: number,
): number[] {
  const near = constraints.filter(({ slack, slopes }) => slack < radius * Math.hypot(...slopes));
  const axes = Array.from({ length: size }, (_, n) =>
    Array.from({ length: size }, (_, k) => Number(k === n)),
  );
  const barred: Cost = (step, add) => {
    const inBall = radius ** 2 - dot(step, step);
    let total = -precision * Math.log(inBall);
    add?.(step, (2 * precision) / inBall, (4 * precision) / inBall ** 2);
    if (add) for (const axis of axes) add(axis, 0, (2 * precision) / inBall);
    for (const { slack, slopes } of near) {
      const room = Math.max(slack, 1e-7) + dot(slopes, step);
      total -= precision * Math.log(room);
      add?.(slopes, -precision / room, precision / room ** 2);
    }
    // Outside the limits the total is not a number, which fails the search's test.
    return Number.isFinite(total) ? total + cost(step, add) : Number.NaN;
  };

  let step = new Array<number>(size).fill(0);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const downhill = new Float64Array(size);
    const hessian = axes.map(() => new Float64Array(size));
    const before = barred(step, (vector, slope, curvature) => {
      for (let row = 0; row < size; row++) {
        downhill[row] -= slope * vector[row];
        const [scaled, line] = [curvature * vector[row], hessian[row]];
        if (scaled !== 0)
          for (let column = 0; column <= row; column++) line[column] += scaled * vector[column];
      }
    });
    const move = solvePositive(hessian, downhill);
    const gain = dot(move, downhill);
    if (!(gain > 0.3 * precision)) break;
    const after = (share: number) => step.map((each, n) => each + share * move[n]);
    let share = 1;
    while (share > 1e-6 && !(barred(after(share)) <= before - 0.1 * share * gain)) share /= 2;
    if (share <= 1e-6) break;
    step = after(share);
  }
  return step;
}
