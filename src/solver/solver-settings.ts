import type { Structure } from '../layout/board.ts';
import { centreGhz } from '../network/response.ts';
import type { Bands, Spec } from '../spec/spec.ts';
import type { Allowance } from '../verdict/assess.ts';
import { sweepGhz } from '../verdict/coverage.ts';
import { coarseCellMm } from './mesh.ts';
import type { Solution, SolveOptions } from './solve.ts';

/** How far a fine run may be from the truth. docs/solver.md gives the evidence. */
export const FINE_ALLOWANCE: Allowance = { frequencyShare: 0.004, reflection: 0.02, rejectionDb: 1 };

export type Grade = 'coarse' | 'fine';

/** A run ends when S21 moves by less than `share` of the least that the spec asks about, or by `most`. */
const GRADES = {
  coarse: { fineness: 1, share: 0.06, most: 0.006 },
  fine: { fineness: 1.5, share: 0.025, most: 0.002 },
};

/** Single precision and the boundaries' echoes leave about this much. */
const LEAST_TOLERANCE = 5e-5;

/** A drift this small is lost in the usual allowance. */
const SETTLED = 0.001;

/** A run that was cut off is trusted less while its answer still moves. */
export function allowanceAfter(
  solution: Pick<Solution, 'isSettled' | 'driftAt'>,
  frequenciesGhz: readonly number[],
): Allowance {
  if (solution.isSettled) return FINE_ALLOWANCE;
  const drift = Math.max(...solution.driftAt(frequenciesGhz));
  if (drift < SETTLED) return FINE_ALLOWANCE;
  return { frequencyShare: 0.01, reflection: Math.min(1, Math.max(0.04, drift)), rejectionDb: 3 };
}

/** The middle of a passband with a stopband on both sides or on neither, and else its edge beside the stopband. */
function referenceGhzOf({ passband, stopbands }: Bands): number {
  if (passband.fromGhz === 0) return passband.toGhz;
  const isHighPass = stopbands.length > 0 && stopbands.every((band) => band.toGhz <= passband.fromGhz);
  return isHighPass ? Math.min(centreGhz(passband), 1.5 * passband.fromGhz) : centreGhz(passband);
}

export function solverSettings(
  spec: Spec,
  structure: Structure,
  grade: Grade,
): SolveOptions & { cellMm: number } {
  const topGhz = Math.max(...sweepGhz(spec));
  const { fineness, share, most } = GRADES[grade];
  const leaks = spec.stopbands.map(({ rejectionDb }) => 10 ** (-rejectionDb / 20));
  return {
    topGhz,
    referenceGhz: referenceGhzOf(spec),
    cellMm: coarseCellMm(structure, { topGhz }) / fineness,
    tolerance: Math.max(LEAST_TOLERANCE, Math.min(most, share * Math.min(...leaks))),
  };
}
