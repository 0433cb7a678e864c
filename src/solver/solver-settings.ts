import type { Structure } from '../layout/board.ts';
import type { Spec } from '../spec/spec.ts';
import type { Allowance } from '../verdict/assess.ts';
import { sweepGhz } from '../verdict/coverage.ts';
import { coarseCellMm } from './mesh.ts';
import type { Solution, SolveOptions } from './solve.ts';

/** How far a fine run may be from the truth. docs/solver.md gives the evidence. */
export const FINE_ALLOWANCE: Allowance = { frequencyShare: 0.004, reflection: 0.02, rejectionDb: 1 };

export type Grade = 'coarse' | 'fine';

const GRADES = { coarse: { fineness: 1, quietDb: 28 }, fine: { fineness: 1.5, quietDb: 38 } };

/** A drift this small is lost in the usual allowance. */
const SETTLED = 0.001;

/**
 * A run that was cut off is trusted less while its answer still moves. Energy alone does not tell, since some
 * may linger in a resonance that hardly reaches the ports.
 */
export function allowanceAfter(
  solution: Pick<Solution, 'quietDb' | 'driftAt'>,
  frequenciesGhz: readonly number[],
): Allowance {
  if (solution.quietDb >= GRADES.coarse.quietDb) return FINE_ALLOWANCE;
  const drift = Math.max(...solution.driftAt(frequenciesGhz));
  if (drift < SETTLED) return FINE_ALLOWANCE;
  return { frequencyShare: 0.01, reflection: Math.min(1, Math.max(0.04, drift)), rejectionDb: 3 };
}

export function solverSettings(
  spec: Spec,
  structure: Structure,
  grade: Grade,
): SolveOptions & { cellMm: number } {
  const coverage = { passband: spec.passband, topGhz: Math.max(...sweepGhz(spec)) };
  const { fineness, quietDb } = GRADES[grade];
  return { ...coverage, cellMm: coarseCellMm(structure, coverage) / fineness, quietDb };
}
