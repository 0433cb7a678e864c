import type { Box, Point } from './board.ts';

/** Anticlockwise from the lower left. */
export const boxCorners = <T>({ leftMm, rightMm, bottomMm, topMm }: Box<T>): Point<T>[] => [
  { xMm: leftMm, yMm: bottomMm },
  { xMm: rightMm, yMm: bottomMm },
  { xMm: rightMm, yMm: topMm },
  { xMm: leftMm, yMm: topMm },
];

export const squareCorners = ({ xMm, yMm }: Point, sideMm: number): Point[] =>
  boxCorners({
    leftMm: xMm - sideMm / 2,
    rightMm: xMm + sideMm / 2,
    bottomMm: yMm - sideMm / 2,
    topMm: yMm + sideMm / 2,
  });
