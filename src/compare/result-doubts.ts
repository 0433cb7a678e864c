import { power } from '../maths/complex.ts';
import type { Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { short } from '../text/numbers.ts';
import type { Assessment } from '../verdict/assess.ts';
import { coverageFault } from '../verdict/coverage.ts';
import { describeLine } from '../verdict/demands.ts';

/** A fixture that loses this much adds twice as much to the return loss, so even an open circuit shows 12 dB. */
const MOST_INSERTION_LOSS_DB = 6;

/** Of the power that goes in. A good calibration stays well under this. */
const MOST_POWER_OUT = 1.1;

/** The spec has no line for insertion loss, so two matched loads would pass all of it. */
export const isTooLossy = ({ figures }: Assessment): boolean =>
  (figures.worstInsertionLossDb ?? 0) > MOST_INSERTION_LOSS_DB;

function coverageNotes(spec: Spec, response: Response, { lines }: Assessment): string[] {
  return lines.flatMap((line) => {
    const fault = coverageFault(response, line, spec.passband);
    if (fault) return [`The file does not cover ${describeLine(line)}: ${fault}.`];
    const startGhz = response[0].frequencyGhz;
    const startsLate = line.fromGhz === 0 && startGhz > line.toGhz / 4;
    return startsLate
      ? [`The file starts at ${short(startGhz, 5)} GHz; rejection below that is taken to hold.`]
      : [];
  });
}

/** What a result leaves open, in sentences. */
export function resultDoubts(spec: Spec, response: Response, assessment: Assessment): string[] {
  const isLossHiding = isTooLossy(assessment) && (assessment.lines[0].worst?.marginDb ?? -1) >= 0;
  const isOnePath = response.length > 0 && response.every(({ s12, s22 }) => power(s12) + power(s22) === 0);
  const isActive = response.some(
    ({ s11, s21, s12, s22 }) => Math.max(power(s11) + power(s21), power(s22) + power(s12)) > MOST_POWER_OUT,
  );
  const lossDb = assessment.figures.worstInsertionLossDb?.toFixed(1);
  return [
    ...coverageNotes(spec, response, assessment),
    isLossHiding &&
      `The passband loses up to ${lossDb} dB, so its return loss proves no match. Calibrate out the cables and fixture.`,
    isOnePath && 'S12 and S22 are all zero, so only port 1 is judged. Turn the board round to judge port 2.',
    isActive && 'More power comes out than goes in, which no passive filter does. Check the calibration.',
  ].filter((note) => note !== false);
}
