import { pieceAt } from '../../geometry/plane-geometry.ts';
import { intersect, ringsOf, unite } from '../../geometry/polygons.ts';
import type { Box, Point, Polygon, Ring } from '../../geometry/shapes.ts';
import { boxCorners, squareCorners } from '../../geometry/shapes.ts';
import type { Board, Port, Side, Via } from '../../layout/board.ts';
import { maskMarginMm } from '../../layout/fixture.ts';

/** Port 1, port 2 and ground. */
type PadNumber = 1 | 2 | 3;

/** A piece of copper as a pad, whose anchor is a rectangle within it. */
export interface CopperPad {
  readonly number: PadNumber;
  readonly side: Side;
  readonly anchor: Point & { readonly lengthMm: number; readonly widthMm: number };
  readonly piece: Polygon;
}

export interface FootprintPlan {
  /** From plane to plane, and as far to each side as the filter's near fields reach. */
  readonly area: Box;
  readonly pads: readonly CopperPad[];
  readonly vias: readonly (Via & { readonly number: PadNumber })[];
  /** Top copper that joins a signal to ground. KiCad allows that only of a net tie's drawings. */
  readonly ties: readonly Polygon[];
}

const padCorners = (via: Via) => squareCorners(via, via.padMm);

/** Sorts the copper between the reference planes into the nets that a schematic gives a filter. */
export function footprintPlan(board: Board): FootprintPlan {
  const { core, ports, substrate } = board;
  const leadMm = Math.min(core.leftMm - ports[0].xMm, ports[1].xMm - core.rightMm);
  const marginMm = Math.max(leadMm, maskMarginMm(substrate));
  const area = {
    leftMm: ports[0].xMm,
    rightMm: ports[1].xMm,
    bottomMm: core.bottomMm - marginMm,
    topMm: core.topMm + marginMm,
  };
  const within = (rings: readonly Ring[]) => intersect(rings, [boxCorners(area)]);
  const feedAnchor = ({ xMm, yMm, widthMm }: Port, inward: 1 | -1) => {
    const lengthMm = Math.min(widthMm, leadMm);
    return { xMm: xMm + (inward * lengthMm) / 2, yMm, lengthMm, widthMm };
  };
  const anchors = [feedAnchor(ports[0], 1), feedAnchor(ports[1], -1)];

  const bottom = within(ringsOf(board.copper.bottom));
  const ground = pieceAt(bottom, anchors[0]);
  const vias = board.vias.filter(({ xMm }) => xMm > area.leftMm && xMm < area.rightMm);
  const shorts = vias.filter((via) => pieceAt(bottom, via) === ground);
  const traces = board.parts.filter(({ side, role }) => side === 'top' && role === 'trace');
  const outlines = (shorted: boolean) =>
    traces
      .map(({ corners }) => corners)
      .filter((outline) => shorted === intersect([outline], shorts.map(padCorners)).length > 0);
  const top = within(outlines(false));

  const pad = (number: PadNumber, side: Side, anchor: CopperPad['anchor']): CopperPad[] => {
    const piece = pieceAt(side === 'top' ? top : bottom, anchor);
    return piece ? [{ number, side, anchor, piece }] : [];
  };
  const numbered = vias.map((via) => {
    const number: PadNumber = shorts.includes(via)
      ? 3
      : pieceAt(top, via) === pieceAt(top, anchors[0])
        ? 1
        : 2;
    return { ...via, number };
  });
  const islands = numbered
    .filter(({ number }) => number !== 3)
    .flatMap(({ number, xMm, yMm, padMm }) =>
      pad(number, 'bottom', { xMm, yMm, lengthMm: padMm, widthMm: padMm }),
    );
  return {
    area,
    pads: [
      ...pad(1, 'top', anchors[0]),
      ...pad(2, 'top', anchors[1]),
      ...islands,
      ...pad(3, 'bottom', anchors[0]),
    ],
    vias: numbered,
    ties: unite(outlines(true)),
  };
}
