import type { Board } from '../../layout/board.ts';
import { toMicrometre } from '../../layout/margins.ts';

/** What a fab's order form asks for, so that the notes and the job file cannot disagree. */
export const orderFigures = ({ outline, substrate }: Board) => ({
  lengthMm: toMicrometre(outline.rightMm - outline.leftMm),
  widthMm: toMicrometre(outline.topMm - outline.bottomMm),
  thicknessMm: toMicrometre(substrate.heightMm + 2 * substrate.copperMm),
  // ENIG's nickel is lossy at these frequencies, and HASL is too uneven.
  finish: 'Immersion silver',
});
