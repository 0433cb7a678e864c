import type { Structure } from '../layout/board.ts';
import type { Allowance } from '../network/assessment.ts';
import { sweepGhz } from '../network/sweep.ts';
import { coarseCellMm } from '../solver/mesh.ts';
import type { SolveOptions } from '../solver/solve.ts';
import type { Spec } from '../spec/spec.ts';

/** How far a fine run may be from the truth. docs/solver.md gives the evidence. */
export const FINE_ALLOWANCE: Allowance = { frequencyShare: 0.004, reflection: 0.01, rejectionDb: 0.8 };

export type Grade = 'coarse' | 'fine';

const GRADES = { coarse: { fineness: 1, quietDb: 28 }, fine: { fineness: 1.5, quietDb: 38 } };

/** A run that was cut off while it still rang leans on its extrapolation, and so is trusted less. */
export const allowanceAfter = (quietDb: number): Allowance =>
  quietDb >= GRADES.coarse.quietDb
    ? FINE_ALLOWANCE
    : { frequencyShare: 0.01, reflection: 0.03, rejectionDb: 3 };

export function solverSettings(
  spec: Spec,
  structure: Structure,
  grade: Grade,
): SolveOptions & { cellMm: number } {
  const coverage = { passband: spec.passband, topGhz: Math.max(...sweepGhz(spec)) };
  const { fineness, quietDb } = GRADES[grade];
  return { ...coverage, cellMm: coarseCellMm(structure, coverage) / fineness, quietDb };
}
