import { boxAround, extreme, type Formula, grown, linear, minus, sum } from '../../geometry/formula.ts';
import { type Box, boxCorners, toMicrometre } from '../../geometry/shapes.ts';
import { type Drawing, HANDS, type Hand, type Part, type Via } from '../../layout/board.ts';
import { withLaunches } from '../../layout/draw-launch.ts';
import { drawFixture, maskMarginMm, NEAR_FIELD_HEIGHTS } from '../../layout/fixture.ts';
import type { Spec } from '../../spec/spec.ts';
import { DIMENSION_NAMES } from './dimensions.ts';
import { type FilterFrame, filterFrame, lowestEdges } from './frame.ts';

type Kind = Pick<Part, 'side' | 'role'>;

const TOP: Kind = { side: 'top', role: 'trace' };
const BOTTOM: Kind = { side: 'bottom', role: 'trace' };
const SLOT: Kind = { side: 'bottom', role: 'slot' };

/** A part is sized by the dimensions whose names begin with one of `stems`. */
const part = (
  name: string,
  label: string,
  kind: Kind,
  element: string,
  shape: Box<Formula>,
  ...stems: string[]
): Part<Formula> => ({
  name,
  label,
  ...kind,
  element,
  dimensions: DIMENSION_NAMES.filter((dimension) => stems.some((stem) => dimension.startsWith(stem))),
  corners: boxCorners(shape),
});

function shuntParts(frame: FilterFrame, hand: Hand): Part<Formula>[] {
  const { riser, run, pad, arm, patch } = frame[hand];
  const [inductor, capacitor] = hand === 'left' ? ['L3', 'C1'] : ['L4', 'C3'];
  const stub = `${hand} shorted stub`;
  return [
    part(`${hand}StubRiser`, stub, TOP, 'L1', riser, 'stub', `${hand}Stub`),
    part(`${hand}StubRun`, stub, TOP, 'L1', run, 'stub', `${hand}Stub`),
    part(`${hand}StubPad`, `${hand} stub's via pad`, TOP, 'L1', pad, 'stub'),
    part(`${hand}Arm`, `line to the ${hand} patch`, TOP, inductor, arm, `${hand}Arm`),
    part(`${hand}Patch`, `${hand} patch`, TOP, capacitor, patch, `${hand}Patch`),
  ];
}

/** The filter's own copper and slots, without feeds or ground. */
export const filterParts = (frame: FilterFrame): Part<Formula>[] => [
  ...HANDS.flatMap((hand) => shuntParts(frame, hand)),
  part('inputLine', 'input series line', TOP, 'L2', frame.inputLine, 'inputLine'),
  part('plate', 'top plate', TOP, 'C2', frame.plate, 'plate'),
  part('outputLine', 'output series line', TOP, 'L2', frame.outputLine, 'outputLine'),
  part('topViaPad', 'transition via pad', TOP, 'L2', frame.viaPad, 'cpwLength'),
  part('slot', 'slot around the island', SLOT, 'C2', frame.slot, 'slot'),
  part('cpwSlot', 'CPW slot', SLOT, 'L2', frame.cpwSlot, 'cpwSlot', 'cpwEnd'),
  part('island', 'island', BOTTOM, 'C2', frame.island, 'plateLength', 'island'),
  part('cpw', 'CPW run', BOTTOM, 'L2', frame.cpw, 'cpw'),
  part('bottomViaPad', 'transition via pad', BOTTOM, 'L2', frame.viaPad, 'cpwLength', 'cpwEnd'),
];

export function filterVias(frame: FilterFrame, drillMm: number): Via<Formula>[] {
  const size = { drillMm, padMm: frame.padMm };
  return [
    { name: 'transitionVia', xMm: frame.viaX, yMm: linear(0), ...size },
    ...HANDS.map((hand) => ({
      name: `${hand}StubVia`,
      xMm: frame[hand].viaX,
      yMm: linear('stubRiseMm'),
      ...size,
    })),
  ];
}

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
