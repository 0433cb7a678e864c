import { layoutBoard } from '../layout/layout-board.ts';
import { microstrip } from '../lines/microstrip.ts';
import { assess } from '../network/assess.ts';
import type { SpecLine } from '../network/assessment.ts';
import { leakage, lossDb } from '../network/band-samples.ts';
import { describeLine } from '../network/describe.ts';
import type { Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import type { Design } from './design.ts';

/** Lines below this impedance make poor inductors. */
const HIGH_OHMS = 110;
/** What three poles give over a wide band, with steep skirts. */
const USUAL = { returnLossDb: 17, rejectionDb: 24, above: 1.17, below: 0.55, top: 2.3 };

const ghz = (value: number) => `${Number(value.toPrecision(3))} GHz`;

/** Ways to ease one line that is missed. */
function easings({ passband }: Spec, line: SpecLine, response: Response): string[] {
  const reached = Math.floor(line.wantedDb + (line.worst?.safeMarginDb ?? 0));
  const accept = reached >= 3 ? [`ask for ${reached} dB, which this board gives`] : [];
  if (line.kind === 'return loss') {
    const lower =
      line.wantedDb > USUAL.returnLossDb
        ? [`ask for ${USUAL.returnLossDb} dB or less, about the most that three poles give`]
        : accept;
    return [...lower, 'narrow the passband or move the stopbands further from it'];
  }
  const ways =
    line.wantedDb > USUAL.rejectionDb
      ? [`ask for ${USUAL.rejectionDb} dB or less, or cascade two filters`]
      : accept;
  const isAbove = line.fromGhz >= passband.toGhz;
  if (!isAbove)
    return [...ways, `end it at ${ghz(Math.min(0.9 * line.toGhz, USUAL.below * passband.fromGhz))} or lower`];
  const holds = response.filter(
    (point) => point.frequencyGhz >= line.fromGhz && lossDb(leakage(point)) >= line.wantedDb,
  );
  const isSteep = line.fromGhz < USUAL.above * passband.toGhz || holds[0]?.frequencyGhz !== line.fromGhz;
  const start = Math.max(USUAL.above * passband.toGhz, 1.04 * line.fromGhz);
  return [
    ...ways,
    ...(isSteep && start < line.toGhz ? [`start it at ${ghz(start)} or higher`] : []),
    ...(line.toGhz > USUAL.top * passband.toGhz
      ? [`end it at ${ghz(USUAL.top * passband.toGhz)} or lower`]
      : []),
  ];
}

/** What holds the board back, whichever line is missed. */
function boardAdvice({ spec, dimensions }: Design): string[] {
  const { core } = layoutBoard(spec, dimensions);
  const { maxSize, rules, substrate, passband } = spec;
  const isFull = (sizeMm: number, limitMm = Infinity) => sizeMm > 0.99 * limitMm;
  const isCramped =
    isFull(core.rightMm - core.leftMm, maxSize.lengthMm) ||
    isFull(core.topMm - core.bottomMm, maxSize.widthMm);
  const { impedanceOhms } = microstrip(substrate, rules.traceMm, passband.fromGhz);
  return [
    ...(isCramped ? ['The core fills maxSize. A larger limit gives the tuner more room.'] : []),
    ...(impedanceOhms < HIGH_OHMS
      ? [
          `The narrowest trace has only ${impedanceOhms.toFixed(0)} Ω. A thicker substrate or a smaller rules.trace makes better inductors.`,
        ]
      : []),
  ];
}

/** For a design that misses its spec, what would help. Empty otherwise. */
export function advise(design: Design): string[] {
  const { spec, simulation } = design;
  if (!simulation || design.verdict !== 'not met') return [];
  const missed = assess(spec, simulation.response, simulation.allowance).lines.filter(
    (line) => (line.worst?.safeMarginDb ?? 0) < 0,
  );
  const perLine = missed.flatMap((line) => {
    const ways = easings(spec, line, simulation.response);
    return ways.length > 0 ? [`For the ${describeLine(line)}: ${ways.join('; ')}.`] : [];
  });
  return [...perLine, ...boardAdvice(design)];
}
