import type { Board, Box, Point, Side } from '../../layout/board.ts';
import { boxCorners } from '../../layout/box-corners.ts';
import { toMicrometre } from '../../layout/margins.ts';
import { ringsOf } from '../../layout/polygons.ts';

/** One coordinate to dimension, and how far its extension line must reach along the other axis. */
export interface Ordinate {
  readonly atMm: number;
  readonly reachMm: number;
}

/** The corners of a side's copper and the centres of its vias, within an area. */
export function copperPoints(board: Board, side: Side, area: Box): Point[] {
  const inside = ({ xMm, yMm }: Point) =>
    xMm >= area.leftMm && xMm <= area.rightMm && yMm >= area.bottomMm && yMm <= area.topMm;
  return [...ringsOf(board.copper[side]).flat(), ...board.vias, ...board.ports].filter(inside);
}

/** What a holder for the board must fit. */
export const mechanicalPoints = (board: Board, side: Side): Point[] => [
  ...boxCorners(board.outline),
  ...board.maskOpenings[side].flatMap(boxCorners),
  ...board.mountingHoles,
  ...board.ports,
];

/** Each distinct coordinate along one axis, in rising order. */
export function ordinates(points: readonly Point[], axis: keyof Point): Ordinate[] {
  const reaches = new Map<number, number>();
  for (const point of points) {
    const [atMm, acrossMm] = [toMicrometre(point[axis]), point[axis === 'xMm' ? 'yMm' : 'xMm']];
    reaches.set(atMm, Math.min(reaches.get(atMm) ?? acrossMm, acrossMm));
  }
  return [...reaches].map(([atMm, reachMm]) => ({ atMm, reachMm })).sort((a, b) => a.atMm - b.atMm);
}
