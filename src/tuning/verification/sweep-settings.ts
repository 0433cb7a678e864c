import type { Structure } from '../../board/layout/board.ts';
import { type Band, centreGhz } from '../../rf/network/response.ts';
import { coarseCellMm } from '../../solver/mesh/mesh.ts';
import { runCost, type SolveOptions } from '../../solver/solve.ts';
import { FINENESS } from './solver-settings.ts';

/** A sweep has one run, on the fine mesh if that takes no more cell updates than this. */
const FINE_UPDATES = 1e10;
/** S21 settles to this, which is −60 dB. */
const SWEEP_TOLERANCE = 1e-3;

/** For a run that is shown and not judged. Its cells follow the wavelength at the sweep's own end. */
export function sweepSettings(structure: Structure, sweep: Band): SolveOptions & { cellMm: number } {
  const band = { topGhz: sweep.toGhz, referenceGhz: centreGhz(sweep), tolerance: SWEEP_TOLERANCE };
  const coarse = { ...band, cellMm: coarseCellMm(structure, band) };
  const fine = { ...band, cellMm: coarse.cellMm / FINENESS };
  return runCost(structure, fine).cellUpdates <= FINE_UPDATES ? fine : coarse;
}
