import type { Box, Part, Via } from './board.ts';
import { boxCorners } from './box-corners.ts';
import { DIMENSION_NAMES } from './dimensions.ts';
import { type FilterFrame, HANDS, type Hand } from './filter-frame.ts';
import { type Formula, linear } from './formula.ts';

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
