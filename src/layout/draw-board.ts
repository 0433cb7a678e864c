import type { Spec } from '../spec/spec.ts';
import type { Box, Drawing, Part } from './board.ts';
import { boxCorners } from './box-corners.ts';
import { box, filterFrame, lowestEdges, strip } from './filter-frame.ts';
import { filterParts, filterVias } from './filter-parts.ts';
import { type Formula, linear, minus, sum } from './formula.ts';

/** Fabs keep copper this far from a routed edge. */
const EDGE_CLEARANCE_MM = 0.3;
const LEGEND_HEIGHT_MM = 1.6;
/** Substrate heights of plain feed between the core and a reference plane: its near fields fade within three. */
const PLANE_DISTANCE = 3.2;

const toMicrometre = (lengthMm: number) => Math.round(lengthMm * 1000) / 1000;

/** The whole board, as formulas of the dimensions. */
export function drawBoard(spec: Spec): Drawing {
  const frame = filterFrame(spec);
  const { heightMm } = spec.substrate;
  const lowest = (belowMm: number): Formula => ({
    pick: 'min',
    of: lowestEdges(frame).map((edge) => minus(edge, belowMm)),
  });
  const [left, right, top] = [frame.left.patch.leftMm, frame.right.patch.rightMm, frame.left.pad.topMm];
  const around = (xMm: number, yMm: number): Box<Formula> => ({
    ...box(minus(left, xMm), sum(right, xMm), 0, sum(top, yMm)),
    bottomMm: lowest(yMm),
  });

  const planeMm = toMicrometre(PLANE_DISTANCE * heightMm);
  const feedMm = planeMm + 2;
  const bareMm = toMicrometre(Math.max(2 * heightMm, 0.5));
  const groundMm = Math.max(toMicrometre(6 * heightMm), bareMm + LEGEND_HEIGHT_MM + 0.6);
  const plain = (name: string, label: string, shape: Box<Formula>): Part<Formula> => ({
    name,
    label,
    ...(name === 'ground' ? { side: 'bottom', role: 'ground' } : { side: 'top', role: 'trace' }),
    dimensions: [],
    corners: boxCorners(shape),
  });
  const port = (xMm: Formula) => ({ xMm, yMm: linear(0), widthMm: frame.feedMm });
  const opened = ({ leftMm, rightMm, bottomMm, topMm }: typeof frame.slot) =>
    box(minus(leftMm, bareMm), sum(rightMm, bareMm), minus(bottomMm, bareMm), sum(topMm, bareMm));
  const legendBottom = sum(top, bareMm + 0.3);

  return {
    outline: around(feedMm + EDGE_CLEARANCE_MM, groundMm + EDGE_CLEARANCE_MM),
    core: around(0, 0),
    parts: [
      plain('ground', 'ground plane', around(feedMm, groundMm)),
      plain('leftFeed', 'port 1 feed', strip(minus(left, feedMm), frame.left.end, frame.feedMm)),
      plain('rightFeed', 'port 2 feed', strip(frame.right.end, sum(right, feedMm), frame.feedMm)),
      ...filterParts(frame),
    ],
    vias: filterVias(frame, spec.rules.drillMm),
    mountingHoles: [],
    ports: [port(minus(left, planeMm)), port(sum(right, planeMm))],
    maskOpenings: {
      top: [around(feedMm + EDGE_CLEARANCE_MM, bareMm)],
      bottom: [opened(frame.slot), opened(frame.cpwSlot)],
    },
    legendArea: box(
      minus(left, feedMm - 0.3),
      sum(right, feedMm - 0.3),
      legendBottom,
      sum(legendBottom, LEGEND_HEIGHT_MM),
    ),
  };
}
