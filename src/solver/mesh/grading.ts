// How cells grow away from the copper's edges. The evidence page shows what error that leaves.

import { wavelengthMm } from '../../rf/lines/constants.ts';
import type { Frequencies } from './frequencies.ts';

/** How much a cell grows for each millimetre from a copper edge: across the board, and in the air. */
const GROWTH = { board: 0.35, air: 0.7 };
/** Open space is this many substrate heights deep, or this share of a wavelength if that is more. */
const AIR = { heights: 20, wavelengths: 1 / 8 };
/** An edge's singular field lies within this many of the coarsest cells. Beyond it, cells grow twice as fast. */
const NEAR_CELLS = 2;

export type Grading = ReturnType<typeof gradingOf>;

/** `fineness` is the coarsest cell that resolves the board over `cellMm`. The cells away from edges shrink with it. */
export function gradingOf(
  frequencies: Frequencies,
  cellMm: number,
  fineness: number,
  heightMm: number,
  isSlanted: boolean,
) {
  return {
    cellMm,
    fineness,
    boardGrowth: GROWTH.board / Math.sqrt(fineness),
    airGrowth: GROWTH.air / Math.sqrt(fineness),
    /** The cell size at a distance from an edge. */
    graded(leastMm: number, distanceMm: number, mostMm: number, growth: number): number {
      // Slanted copper already errs the same way as faster growth, and has no room for both.
      const farMm = isSlanted ? 0 : Math.max(0, distanceMm - NEAR_CELLS * fineness * leastMm);
      return Math.max(leastMm, Math.min(mostMm, 0.75 * leastMm + growth * (distanceMm + farMm)));
    },
    /** The cell of which there are `cells` in a wavelength at the top frequency. */
    largestMm: (epsR: number, cells: number) =>
      wavelengthMm(frequencies.topGhz, epsR) / cells / Math.sqrt(fineness),
    // The boundaries absorb a little of the near field too, so a finer mesh also stands them further off.
    airMm:
      fineness * Math.max(AIR.heights * heightMm, AIR.wavelengths * wavelengthMm(frequencies.referenceGhz)),
  };
}
