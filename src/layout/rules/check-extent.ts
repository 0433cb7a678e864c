import type { Spec } from '../../spec/spec.ts';
import { type Board, SIDES } from '../board.ts';
import { EDGE_CLEARANCE_MM } from '../margins.ts';
import { distanceMm, ROUNDING_MM } from '../plane-geometry.ts';
import { type Breach, changeAdvice, mm, mmBeside, placeOf } from './breach.ts';
import { type Anchor, widenAdvice } from './widen-advice.ts';

/** Copper to the board's edge. At the two ends a connector's own setback is the limit. */
export function checkEdges({ launch }: Spec, { copper, outline, parts }: Board): Breach[] {
  const endLimitMm = launch?.setbackMm ?? EDGE_CLEARANCE_MM;
  return SIDES.flatMap((side) => {
    const clearances = copper[side]
      .flatMap((piece) => piece.outline)
      .flatMap((at) => [
        { at, limitMm: endLimitMm, gotMm: Math.min(at.xMm - outline.leftMm, outline.rightMm - at.xMm) },
        {
          at,
          limitMm: EDGE_CLEARANCE_MM,
          gotMm: Math.min(at.yMm - outline.bottomMm, outline.topMm - at.yMm),
        },
      ]);
    const worst = clearances
      .filter(({ gotMm, limitMm }) => gotMm < limitMm - ROUNDING_MM)
      .sort((one, other) => one.gotMm - other.gotMm);
    return worst.slice(0, 1).map(({ at, gotMm, limitMm }) => {
      const where = gotMm < 0 ? `${mm(-gotMm)} past` : `${mmBeside(gotMm, limitMm)} from`;
      const owners = parts.filter(({ corners }) =>
        corners.some((corner) => distanceMm(corner, at) < ROUNDING_MM),
      );
      const message =
        `The ${side} copper at ${placeOf(at)} is ${where} the board's edge; ` +
        `the edge clearance is ${mm(limitMm)}. ${changeAdvice(owners.flatMap((part) => part.dimensions))}`;
      return { message, side, at };
    });
  });
}

/** The filter's outermost corners along an axis. */
export function coreEnds({ parts, drawing }: Board, axis: 'xMm' | 'yMm'): [Anchor, Anchor] {
  const corners = parts
    .flatMap((part, i) =>
      part.element
        ? part.corners.map((at, j) => ({ at, part, formulas: { [axis]: drawing.parts[i].corners[j][axis] } }))
        : [],
    )
    .sort((one, other) => one.at[axis] - other.at[axis]);
  return [corners[0], corners[corners.length - 1]];
}

export function checkSize({ maxSize }: Spec, board: Board): Breach[] {
  const limits = [
    { axis: 'xMm', key: 'length', limitMm: maxSize.lengthMm },
    { axis: 'yMm', key: 'width', limitMm: maxSize.widthMm },
  ] as const;
  return limits.flatMap(({ axis, key, limitMm }) => {
    const [low, high] = coreEnds(board, axis);
    const sizeMm = high.at[axis] - low.at[axis];
    if (limitMm === undefined || sizeMm <= limitMm + ROUNDING_MM) return [];
    // With the places swapped, widening is shrinking.
    const advice = widenAdvice({ ...low, at: high.at }, { ...high, at: low.at });
    const fault = `The core's ${key} is ${mmBeside(sizeMm, limitMm)}; maxSize.${key} is ${mm(limitMm)}.`;
    return [{ message: `${fault} ${advice}`, at: high.at }];
  });
}
