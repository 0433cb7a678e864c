import type { Spec } from '../spec/spec.ts';
import type { Drawing } from './board.ts';
import { drawFixture } from './draw-fixture.ts';
import { filterFrame, lowestEdges } from './filter-frame.ts';
import { filterParts, filterVias } from './filter-parts.ts';
import { extreme, minus, sum } from './formula.ts';
import { boxAround, grown } from './formula-box.ts';
import { withLaunches } from './launch/with-launches.ts';
import { maskMarginMm, NEAR_FIELD_HEIGHTS, toMicrometre } from './margins.ts';

/** Substrate heights of plain feed between the patches and the reference planes. */
const PLANE_HEIGHTS = NEAR_FIELD_HEIGHTS + 0.2;

/** The whole board, as formulas of the dimensions. */
export function drawBoard(spec: Spec): Drawing {
  const frame = filterFrame(spec);
  const { left, right, plate, slot, cpwSlot } = frame;
  const planeMm = toMicrometre(PLANE_HEIGHTS * spec.substrate.heightMm);
  const planes = { left: minus(left.patch.leftMm, planeMm), right: sum(right.patch.rightMm, planeMm) };
  const fixture = drawFixture(spec, {
    planes,
    feedEnds: { left: left.end, right: right.end },
    bottomMm: extreme('min', lowestEdges(frame)),
    topMm: extreme(
      'max',
      [left.pad, left.run, right.run, plate, slot, cpwSlot].map(({ topMm }) => topMm),
    ),
  });
  const parts = filterParts(frame);
  const bare: Drawing = {
    ...fixture,
    core: boxAround(parts.flatMap(({ corners }) => corners)),
    parts: [...fixture.parts, ...parts],
    vias: filterVias(frame, spec.rules.drillMm),
    maskOpenings: {
      ...fixture.maskOpenings,
      bottom: [slot, cpwSlot].map((opening) => grown(opening, maskMarginMm(spec.substrate))),
    },
  };
  return withLaunches(spec, bare);
}
