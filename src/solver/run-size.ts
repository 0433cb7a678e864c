import { InputError } from '../input/input-error.ts';
import { wavelengthMm } from '../lines/constants.ts';
import type { Lattice } from './lattice.ts';
import type { Coverage } from './mesh.ts';

const MOST_CELLS = 8e6;
/** About a quarter of an hour on one core. */
const MOST_UPDATES = 5e11;
/** Of the passband's lower edge: about what a filter takes to ring down. */
const USUAL_PERIODS = 4;

/** Refuses a run that would take too much memory or time, before any of either is spent. */
export function requireSolvable({ counts, stepMm, mesh, substrate }: Lattice, { passband }: Coverage): void {
  const cells = counts[0] * counts[1] * counts[2];
  const steps = Math.round((USUAL_PERIODS * wavelengthMm(passband.fromGhz)) / stepMm);
  if (cells <= MOST_CELLS && cells * steps <= MOST_UPDATES) return;
  throw new InputError(
    `The field solver would need ${cells.toLocaleString('en')} cells of ${mesh.cellMm.toPrecision(2)} mm and about ` +
      `${steps.toLocaleString('en')} steps; its limit is ${MOST_CELLS.toLocaleString('en')} cells and ` +
      `${MOST_UPDATES.toExponential()} cell updates. The board's finest detail is too small for a passband from ` +
      `${passband.fromGhz} GHz. Widen the narrowest trace or gap, use a substrate.height over ${substrate.heightMm} mm, ` +
      'end the top stopband lower, or use --no-tune.',
  );
}
