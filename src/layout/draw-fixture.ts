import type { Spec } from '../spec/spec.ts';
import type { Box, Drawing, Part } from './board.ts';
import { boxCorners } from './box-corners.ts';
import { feedWidthMm, strip } from './filter-frame.ts';
import { type Formula, type Linear, linear, minus, shifted, sum } from './formula.ts';
import { grown } from './formula-box.ts';
import { EDGE_CLEARANCE_MM, LEAD_MM, maskMarginMm, toMicrometre } from './margins.ts';

const LEGEND_HEIGHT_MM = 1.6;
const LEGEND_MARGIN_MM = 0.3;

/** What lies between the reference planes, and where it takes over from each feed. */
export interface Device {
  readonly planes: { readonly left: Linear; readonly right: Linear };
  readonly feedEnds: { readonly left: Linear; readonly right: Linear };
  readonly bottomMm: Formula;
  readonly topMm: Formula;
}

/** The board around a device, with bare feeds: ground, feeds, ports, the top mask's opening and the legend. */
export function drawFixture(spec: Spec, device: Device): Omit<Drawing, 'core'> {
  const { planes, feedEnds, bottomMm, topMm } = device;
  const feedMm = feedWidthMm(spec);
  const bareMm = maskMarginMm(spec.substrate);
  const legendMm = bareMm + LEGEND_MARGIN_MM;
  const groundMm = Math.max(
    toMicrometre(6 * spec.substrate.heightMm),
    legendMm + LEGEND_HEIGHT_MM + LEGEND_MARGIN_MM,
  );
  const [leftMm, rightMm] = [minus(planes.left, LEAD_MM), sum(planes.right, LEAD_MM)];
  const span = { leftMm, rightMm, bottomMm, topMm };
  const ground = grown(span, 0, groundMm);
  const plain = (name: string, label: string, shape: Box<Formula>): Part<Formula> => ({
    name,
    label,
    ...(name === 'ground' ? { side: 'bottom', role: 'ground' } : { side: 'top', role: 'trace' }),
    dimensions: [],
    corners: boxCorners(shape),
  });
  const port = (xMm: Formula) => ({ xMm, yMm: linear(0), widthMm: feedMm });

  return {
    outline: grown(ground, EDGE_CLEARANCE_MM),
    parts: [
      plain('ground', 'ground plane', ground),
      plain('leftFeed', 'port 1 feed', strip(leftMm, feedEnds.left, feedMm)),
      plain('rightFeed', 'port 2 feed', strip(feedEnds.right, rightMm, feedMm)),
    ],
    vias: [],
    mountingHoles: [],
    ports: [port(planes.left), port(planes.right)],
    maskOpenings: { top: [grown(span, EDGE_CLEARANCE_MM, bareMm)], bottom: [] },
    legendArea: {
      ...grown(span, -LEGEND_MARGIN_MM),
      bottomMm: shifted(topMm, legendMm),
      topMm: shifted(topMm, legendMm + LEGEND_HEIGHT_MM),
    },
  };
}
