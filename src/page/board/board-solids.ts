import type { Board, Hole, Point, Polygon, Side } from '../../layout/board.ts';
import { boxCorners } from '../../layout/box-corners.ts';
import { intersect, ringsOf, subtract } from '../../layout/polygons.ts';

export type Layer = 'top' | 'substrate' | 'vias' | 'bottom' | 'mask';

/** Polygons with a thickness. Heights are true, from the substrate's lower face. */
export interface Solid {
  readonly layer: Layer;
  /** Which way it moves when the board is exploded, in layers. */
  readonly tier: number;
  readonly polygons: readonly Polygon[];
  readonly fromMm: number;
  readonly toMm: number;
}

/** Typical of a fab's process; neither is part of the design. */
const PLATING_MM = 0.02;
const MASK_MM = 0.02;
const CIRCLE_SIDES = 24;

const circle = ({ xMm, yMm }: Point, radiusMm: number): Point[] =>
  Array.from({ length: CIRCLE_SIDES }, (_, i) => ({
    xMm: xMm + radiusMm * Math.cos((2 * Math.PI * i) / CIRCLE_SIDES),
    yMm: yMm + radiusMm * Math.sin((2 * Math.PI * i) / CIRCLE_SIDES),
  }));

const bores = (holes: readonly Hole[], widerMm: number) =>
  holes.map((hole) => circle(hole, hole.drillMm / 2 + widerMm));

/** The y of the plane through the capacitor and its via: the feeds' axis. */
export const sectionYMm = (board: Board): number => board.ports[0].yMm;

/** What is left of some polygons behind the section's plane. */
export function behindSection(board: Board, polygons: readonly Polygon[]): Polygon[] {
  return intersect(ringsOf(polygons), [boxCorners({ ...board.outline, bottomMm: sectionYMm(board) })]);
}

/** The board as solids. A section cuts the solids themselves, so its faces are closed. */
export function boardSolids(board: Board, sectioned: boolean): Solid[] {
  const { heightMm, copperMm } = board.substrate;
  const outline = [boxCorners(board.outline)];
  const plated = bores(board.vias, PLATING_MM);
  const open = [...bores(board.vias, 0), ...bores(board.mountingHoles, 0)];
  const copper = (side: Side) => subtract(ringsOf(board.copper[side]), open);
  const mask = (side: Side) => subtract(outline, [...board.maskOpenings[side].map(boxCorners), ...open]);
  const topMm = heightMm + copperMm;
  const solids: Solid[] = [
    { layer: 'mask', tier: 1, polygons: mask('top'), fromMm: heightMm, toMm: topMm + MASK_MM },
    { layer: 'top', tier: 1, polygons: copper('top'), fromMm: heightMm, toMm: topMm },
    {
      layer: 'substrate',
      tier: 0,
      polygons: subtract(outline, [...plated, ...open]),
      fromMm: 0,
      toMm: heightMm,
    },
    { layer: 'vias', tier: 0, polygons: subtract(plated, open), fromMm: 0, toMm: heightMm },
    { layer: 'bottom', tier: -1, polygons: copper('bottom'), fromMm: -copperMm, toMm: 0 },
    { layer: 'mask', tier: -1, polygons: mask('bottom'), fromMm: -copperMm - MASK_MM, toMm: 0 },
  ];
  return sectioned
    ? solids.map((each) => ({ ...each, polygons: behindSection(board, each.polygons) }))
    : solids;
}
