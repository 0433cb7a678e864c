import type { Engine } from '../solver/engine.ts';
import { type Solution, solve } from '../solver/solve.ts';
import { allowanceAfter, solverSettings } from '../solver/solver-settings.ts';
import type { JobOptions } from '../tuner/progress.ts';
import { sweepGhz } from '../verdict/coverage.ts';
import type { Design } from './design.ts';
import { boardOf, withSimulation } from './design.ts';

/** A design with the verdict of a fine run on its own board. */
export const judgedBy = (design: Design, solution: Solution): Design =>
  withSimulation(design, {
    engine: 'builtin',
    response: solution.at(sweepGhz(design.spec)),
    allowance: allowanceAfter(solution, sweepGhz(design.spec)),
    cells: solution.cells,
    cellMm: solution.lattice.mesh.cellMm,
  });

/** Judges a design by a fine full-wave run of exactly the board that is written. */
export async function verifyDesign(
  design: Design,
  engine: Engine,
  options: JobOptions = {},
): Promise<Design> {
  const board = boardOf(design);
  const onShare = (share: number) => options.onProgress?.({ stage: 'verifying', step: 1, share });
  return judgedBy(
    design,
    await solve(board, { ...solverSettings(design.spec, board, 'fine'), onShare }, engine),
  );
}
