import type { Box, Point } from './board.ts';
import { extreme, type Formula, shifted } from './formula.ts';

/** The box around some points, whichever of them lie outermost for a given set of dimensions. */
export function boxAround(points: readonly Point<Formula>[]): Box<Formula> {
  const [xs, ys] = [points.map(({ xMm }) => xMm), points.map(({ yMm }) => yMm)];
  return {
    leftMm: extreme('min', xs),
    rightMm: extreme('max', xs),
    bottomMm: extreme('min', ys),
    topMm: extreme('max', ys),
  };
}

export const grown = (box: Box<Formula>, xMm: number, yMm = xMm): Box<Formula> => ({
  leftMm: shifted(box.leftMm, -xMm),
  rightMm: shifted(box.rightMm, xMm),
  bottomMm: shifted(box.bottomMm, -yMm),
  topMm: shifted(box.topMm, yMm),
});
