import { along, edgesOf, type Segment } from '../../base/geometry/plane-geometry.ts';
import type { Point, Ring } from '../../base/geometry/shapes.ts';
import { clamp } from '../../base/maths/numerics.ts';

type Lines = readonly number[];

/** The cell that holds a place; the first or last cell for a place beyond the lines. */
export function cellAt(lines: ArrayLike<number>, at: number): number {
  let [low, high] = [0, lines.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle] <= at) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function nearestLine(lines: Lines, at: number): number {
  const cell = cellAt(lines, at);
  return at - lines[cell] < lines[cell + 1] - at ? cell : cell + 1;
}

/** Lies along neither x nor y, by more than the rounding of a number. */
export const isSlanted = ({ from, to }: Segment): boolean =>
  Math.abs(to.xMm - from.xMm) > 1e-9 && Math.abs(to.yMm - from.yMm) > 1e-9;

/** A piece shorter than this would have no sure direction. */
const SHORTEST_MM = 1e-7;

/** The same ring, with a corner wherever a slanted edge crosses a mesh line. */
export function splitAtLines(ring: Ring, xs: Lines, ys: Lines): Point[] {
  const crossings = (lines: Lines, from: number, to: number) =>
    lines
      .slice(cellAt(lines, Math.min(from, to)), cellAt(lines, Math.max(from, to)) + 2)
      .map((at) => (at - from) / (to - from));
  return edgesOf(ring).flatMap((edge) => {
    const { from, to } = edge;
    if (!isSlanted(edge)) return [from];
    const least = SHORTEST_MM / Math.hypot(to.xMm - from.xMm, to.yMm - from.yMm);
    const shares = [...crossings(xs, from.xMm, to.xMm), ...crossings(ys, from.yMm, to.yMm)]
      .filter((share) => share > least && share < 1 - least)
      .sort((a, b) => a - b)
      .filter((share, n, all) => n === 0 || share - all[n - 1] > least);
    return [from, ...shares.map((share) => along(edge, share))];
  });
}

/** An edge as a cut along one axis meets it. Beyond it, the cut is inside `sign` more rings. */
interface Crossing {
  readonly fromAlong: number;
  readonly fromAcross: number;
  readonly toAlong: number;
  readonly toAcross: number;
  readonly sign: number;
}

/** Gives the share of each cell along `lines` that lies inside the edges, on a straight cut at `at`. Each cut overwrites the last. */
function cutter(edges: readonly Segment[], axis: 'xMm' | 'yMm', lines: Lines, linesAcross: Lines) {
  const across = axis === 'xMm' ? 'yMm' : 'xMm';
  const byCell = linesAcross.map((): Crossing[] => []);
  for (const { from, to } of edges) {
    if (from[across] === to[across]) continue;
    const sign = to[across] > from[across] === (axis === 'yMm') ? 1 : -1;
    const crossing = {
      fromAlong: from[axis],
      fromAcross: from[across],
      toAlong: to[axis],
      toAcross: to[across],
      sign,
    };
    const [one, other] = [cellAt(linesAcross, from[across]), cellAt(linesAcross, to[across])];
    for (let cell = Math.min(one, other); cell <= Math.max(one, other); cell++) byCell[cell].push(crossing);
  }
  const shares = new Float64Array(lines.length);
  const onward = new Float64Array(lines.length);
  return (at: number): Float64Array => {
    shares.fill(0);
    onward.fill(0);
    for (const { fromAlong, fromAcross, toAlong, toAcross, sign } of byCell[cellAt(linesAcross, at)]) {
      if (fromAcross <= at === toAcross <= at) continue;
      const place = fromAlong + ((toAlong - fromAlong) * (at - fromAcross)) / (toAcross - fromAcross);
      const cell = cellAt(lines, place);
      shares[cell] += sign * clamp((lines[cell + 1] - place) / (lines[cell + 1] - lines[cell]), 0, 1);
      onward[cell + 1] += sign;
    }
    for (let cell = 0, depth = 0; cell < lines.length - 1; cell++) {
      depth += onward[cell];
      shares[cell] = clamp(shares[cell] + depth, 0, 1);
    }
    return shares;
  };
}

/** The shares that lie inside, each at `j * xs.length + i`. */
export interface Raster {
  /** Of the mesh edge from node (i, j) along x. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly area: Float64Array;
}

export function rasterise(rings: readonly Ring[], xs: Lines, ys: Lines): Raster {
  const [x, y, area] = [0, 1, 2].map(() => new Float64Array(xs.length * ys.length));
  const edges = rings.flatMap((ring) => ring.map((to, n) => ({ from: ring.at(n - 1) ?? to, to })));
  const [rowAt, columnAt] = [cutter(edges, 'xMm', xs, ys), cutter(edges, 'yMm', ys, xs)];
  ys.forEach((at, j) => {
    x.set(rowAt(at), j * xs.length);
  });
  xs.forEach((at, i) => {
    const column = columnAt(at);
    for (let j = 0; j < ys.length; j++) y[j * xs.length + i] = column[j];
  });
  // Until an edge turns or leaves its cell, a cut through the middle gives the area.
  const corners = rings.flatMap((ring) => splitAtLines(ring, xs, ys).map((point) => point.yMm));
  const inside = corners.filter((at) => at > ys[0] && at < ys[ys.length - 1]);
  const levels = [...new Set([...ys, ...inside])].sort((a, b) => a - b);
  for (let n = 1; n < levels.length; n++) {
    const middle = (levels[n - 1] + levels[n]) / 2;
    const j = cellAt(ys, middle);
    const weight = (levels[n] - levels[n - 1]) / (ys[j + 1] - ys[j]);
    const row = rowAt(middle);
    for (let i = 0; i < xs.length; i++) area[j * xs.length + i] += weight * row[i];
  }
  return { x, y, area };
}
