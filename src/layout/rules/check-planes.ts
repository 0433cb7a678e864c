import type { Board, Box, Port } from '../board.ts';
import { boxCorners } from '../box-corners.ts';
import { NEAR_FIELD_HEIGHTS } from '../margins.ts';
import { boundsOf, ROUNDING_MM } from '../plane-geometry.ts';
import { intersect, ringsOf, subtract } from '../polygons.ts';
import { type Breach, changeAdvice, mm, mmBeside, placeOf } from './breach.ts';
import { coreEnds } from './check-extent.ts';
import { widenAdvice } from './widen-advice.ts';

/** Whether a stretch of the board holds just the feed, over unbroken ground. */
function isPlain({ copper, outline, core }: Board, port: Port, leftMm: number, rightMm: number): boolean {
  const across = ({ bottomMm, topMm }: Pick<Box, 'bottomMm' | 'topMm'>) => [
    boxCorners({ leftMm, rightMm, bottomMm, topMm }),
  ];
  const feed = (byMm: number) =>
    across({ bottomMm: port.yMm - port.widthMm / 2 - byMm, topMm: port.yMm + port.widthMm / 2 + byMm });
  const top = ringsOf(intersect(ringsOf(copper.top), across(outline)));
  const ground = across(boundsOf([...boxCorners(core), ...feed(0)[0]]));
  return [
    subtract(top, feed(ROUNDING_MM)),
    subtract(feed(-ROUNDING_MM), top),
    subtract(ground, ringsOf(copper.bottom)),
  ].every((stray) => stray.length === 0);
}

/** Each reference plane lies on plain feed, well away from the filter. */
export function checkPlanes(board: Board): Breach[] {
  const limitMm = NEAR_FIELD_HEIGHTS * board.substrate.heightMm;
  return coreEnds(board, 'xMm').flatMap((end, i) => {
    const port = board.ports[i];
    const at = { xMm: port.xMm, yMm: port.yMm };
    const inward = i === 0 ? 1 : -1;
    const plane = `Port ${i + 1}'s reference plane at ${placeOf(at)}`;
    const clearMm = inward * (end.at.xMm - port.xMm);
    if (clearMm < limitMm - ROUNDING_MM) {
      const advice = widenAdvice(
        { at, formulas: board.drawing.ports[i] },
        { ...end, at: { ...at, xMm: at.xMm + inward } },
      );
      const fault = `${plane} is ${mmBeside(Math.max(0, clearMm), limitMm)} from the ${end.part?.label}`;
      return [{ message: `${fault}; it needs three substrate heights, ${mm(limitMm)}. ${advice}`, at }];
    }
    const innerMm = port.xMm + inward * (limitMm - 2 * ROUNDING_MM);
    if (isPlain(board, port, Math.min(port.xMm, innerMm), Math.max(port.xMm, innerMm))) return [];
    const fault = `${plane} needs ${mm(limitMm)} of plain feed over solid ground, and does not have it.`;
    return [{ message: `${fault} ${changeAdvice([])}`, at }];
  });
}
