import { layoutBoard } from '../layout/layout-board.ts';
import { sweepGhz } from '../network/sweep.ts';
import type { Engine } from '../solver/engine.ts';
import { solve } from '../solver/solve.ts';
import { FINE_ALLOWANCE, solverSettings } from '../tuner/solver-settings.ts';
import type { Design, JobOptions } from './design.ts';
import { withSimulation } from './with-simulation.ts';

/** Judges a design by a fine full-wave run of exactly the board that is written. */
export async function verifyDesign(
  design: Design,
  engine: Engine,
  options: JobOptions = {},
): Promise<Design> {
  const board = layoutBoard(design.spec, design.dimensions);
  const settings = solverSettings(design.spec, board, 'fine');
  const onShare = (share: number) => options.onProgress?.({ stage: 'verifying', step: 1, share });
  const solution = await solve(board, { ...settings, onShare }, engine);
  return withSimulation(design, {
    engine: 'builtin',
    response: solution.at(sweepGhz(design.spec)),
    allowance: FINE_ALLOWANCE,
    cells: solution.cells,
    cellMm: settings.cellMm,
  });
}
