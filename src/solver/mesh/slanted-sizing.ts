// The cells that slanted and curved copper needs. No mesh line can follow its edges, so they have fine cells all along.

import { inwardNormal } from '../../base/geometry/inset-ring.ts';
import type { Point } from '../../base/geometry/shapes.ts';
import type { Structure } from '../../board/layout/board.ts';
import { EDGE_FIT } from './edge-bias.ts';
import { type Axis, type Features, slantedSpansIn } from './features.ts';
import type { Grading } from './grading.ts';
import type { Detail } from './mesh-lines.ts';
import type { SlantedSpan } from './slanted-spans.ts';

/** Along an axis that it almost follows, a cell may be so long that an edge drifts this share of a fine cell in it. */
const DRIFT = 0.25;
/** The most that the bias takes from a trace's two sides, in cells. */
const NARROWING = 2 * Math.SQRT2 * EDGE_FIT.bias;
/** The most cells that any trace needs across it. */
const MOST_ACROSS = Math.SQRT2 + NARROWING;

/** A cell's length along an axis, over the fine cell. */
const stretchOf = (normal: Point, axis: Axis) => Math.max(1, DRIFT / Math.abs(normal[axis]));

/** The largest cell for a span. A trace conducts only if, less its bias, it holds an unbroken staircase of mesh edges. */
function cellFor({ widthMm, copper, normal }: SlantedSpan): number {
  const stair = Math.max(DRIFT, Math.abs(normal.xMm)) + Math.max(DRIFT, Math.abs(normal.yMm));
  return copper ? widthMm / (stair + NARROWING) : 0.8 * widthMm;
}

/** The coarsest cell, up to `mostMm`, that resolves a board's slanted traces and gaps. */
export const slantedCellMm = (seen: Structure, mostMm: number): number =>
  slantedSpansIn(seen, MOST_ACROSS * mostMm).reduce((least, span) => Math.min(least, cellFor(span)), mostMm);

/** `fillLines` may round a cell up to this many times the wanted size. */
const ROUNDED_UP = 1.5;

/** What a board's slanted edges ask of the cells along one axis. */
export function slantedSizing(
  seen: Structure,
  { slanted }: Features,
  axis: Axis,
  { cellMm, graded }: Grading,
) {
  const stretches = slanted.map(({ from, to }) => ({
    lowMm: Math.min(from[axis], to[axis]),
    highMm: Math.max(from[axis], to[axis]),
    sizeMm: cellMm * stretchOf(inwardNormal(from, to), axis),
  }));
  const traces = slantedSpansIn(seen, ROUNDED_UP * MOST_ACROSS * cellMm)
    .filter((span) => span.copper)
    .map((span) => ({
      lowMm: (axis === 'xMm' ? span.box.leftMm : span.box.bottomMm) - cellMm,
      highMm: (axis === 'xMm' ? span.box.rightMm : span.box.topMm) + cellMm,
      sizeMm: Math.max(cellMm, cellFor(span)) * stretchOf(span.normal, axis),
    }));
  const detail: Detail = {
    stepMm: cellMm,
    most: (at) =>
      traces.reduce(
        (least, { lowMm, highMm, sizeMm }) => (at < lowMm || at > highMm ? least : Math.min(least, sizeMm)),
        Infinity,
      ),
  };
  const lowestMm = stretches.reduce((least, each) => Math.min(least, each.lowMm), Infinity);
  const highestMm = stretches.reduce((most, each) => Math.max(most, each.highMm), -Infinity);
  return {
    endsMm: slanted.length > 0 ? [lowestMm, highestMm] : [],
    detail: slanted.length > 0 ? detail : undefined,
    /** The cell wanted at a place, up to `mostMm`. */
    within: (mostMm: number, at: number, growth: number): number =>
      stretches.reduce(
        (least, { lowMm, highMm, sizeMm }) =>
          Math.min(least, graded(sizeMm, Math.max(0, lowMm - at, at - highMm), least, growth)),
        mostMm,
      ),
  };
}
