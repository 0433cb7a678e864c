import type { Point } from './board.ts';

/** A regular polygon within a circle, anticlockwise from the right. */
export const circleCorners = ({ xMm, yMm }: Point, radiusMm: number, sides: number): Point[] =>
  Array.from({ length: sides }, (_, i) => ({
    xMm: xMm + radiusMm * Math.cos((2 * Math.PI * i) / sides),
    yMm: yMm + radiusMm * Math.sin((2 * Math.PI * i) / sides),
  }));
