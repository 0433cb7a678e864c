import { dot } from './numerics.ts';
import { solvePositive } from './symmetric-matrix.ts';

const DIFFERENCE_STEP = 1e-4;
const MOST_REJECTED_STEPS = 8;
/** The search stops when a step lowers the cost by less than this fraction. */
const LEAST_GAIN = 0.005;

/** While each step leaves less than this share of the cost, the Jacobian is updated and not taken afresh. */
const SECANT_GAIN = 0.7;

interface Visit {
  readonly at: readonly number[];
  readonly residuals: readonly number[];
}

/** Broyden's update: the least change to a Jacobian that explains a step. */
function broyden(jacobian: readonly number[][], from: Visit, to: Visit): number[][] {
  const step = to.at.map((each, n) => each - from.at[n]);
  const misses = to.residuals.map(
    (each, k) =>
      jacobian.reduce((rest, row, n) => rest - row[k] * step[n], each - from.residuals[k]) / dot(step, step),
  );
  return jacobian.map((row, n) => row.map((each, k) => each + misses[k] * step[n]));
}

/**
 * Minimises the sum of the squared residuals by the Levenberg–Marquardt method, starting with every unknown at zero.
 * Scale the unknowns so that no step need be longer than 1. It stops once the residuals' norm is below `enough`.
 */
export function leastSquares(
  unknowns: number,
  residualsOf: (at: readonly number[]) => readonly number[],
  { mostSteps, enough }: { readonly mostSteps: number; readonly enough: number },
): number[] {
  const visit = (at: number[]) => {
    const residuals = residualsOf(at);
    return { at, residuals, cost: dot(residuals, residuals) };
  };
  let here = visit(new Array<number>(unknowns).fill(0));
  let damping = 1e-5;
  /** A row for each unknown. Absent when it must be taken afresh. */
  let updated: number[][] | undefined;
  for (let round = 0; round < mostSteps && here.cost > enough ** 2; ) {
    const { at, residuals, cost } = here;
    const isFresh = !updated;
    const jacobian =
      updated ??
      at.map((each, n) =>
        residualsOf(at.with(n, each + DIFFERENCE_STEP)).map(
          (moved, k) => (moved - residuals[k]) / DIFFERENCE_STEP,
        ),
      );
    const normal = jacobian.map((row) => jacobian.map((column) => dot(row, column)));
    const downhill = jacobian.map((row) => -dot(row, residuals));
    for (let tries = isFresh ? MOST_REJECTED_STEPS : 1; tries > 0 && here.at === at; tries--) {
      const step = solvePositive(
        normal.map((row, n) => row.with(n, row[n] + damping * cost + 1e-12)),
        downhill,
      );
      const share = Math.min(1, 1 / Math.hypot(...step));
      const next = visit(at.map((each, n) => each + share * step[n]));
      if (next.cost < cost) [here, damping] = [next, damping / 5];
      else if (isFresh) damping = Math.max(10 * damping, 0.1);
    }
    if (isFresh && !(here.cost < (1 - LEAST_GAIN) * cost)) break;
    if (isFresh) round++;
    updated = here.cost < SECANT_GAIN * cost ? broyden(jacobian, { at, residuals }, here) : undefined;
  }
  return here.at;
}
