import type { Board, Part, Point, Side } from '../../layout/board.ts';
import { pieceAt } from '../../layout/plane-geometry.ts';

/** Traces lie over slots, and slots over ground. Among equals, the filter's parts come after the feeds. */
export function partAt(board: Board, side: Side, point: Point): Part | undefined {
  const under = board.parts.filter(
    (part) => part.side === side && pieceAt([{ outline: part.corners, holes: [] }], point),
  );
  const last = (role: Part['role']) => under.findLast((part) => part.role === role);
  return last('trace') ?? last('slot') ?? last('ground');
}
