// What a user must know beside a verdict, even one of "met".

import { sizeText } from '../base/geometry/shapes.ts';
import { fixed, percentText } from '../base/text/numbers.ts';
import { inSeries } from '../base/text/phrases.ts';
import { boxModeWarning, canWarning } from '../board/housing/box-mode.ts';
import { launchWarnings } from '../board/layout/launch-notes.ts';
import { isSameLaminate, LAMINATES } from '../spec/laminates.ts';
import type { Spec, Tolerances } from '../spec/spec.ts';
import { stackUpWarnings } from '../spec/stack-up-notes.ts';
import { describeLine, isLevel } from '../spec/verdict/demands.ts';
import type { YieldReport } from '../tuning/yield/sample-yield.ts';
import { limitText, TOLERANCE_WORDS } from '../tuning/yield/tolerances.ts';
import { boardOf, type Design, drawnSpec } from './design.ts';
import { draftWarnings, missedLines } from './shortfall.ts';

/** Below this, one board in five would have to be thrown away. */
const POOR_YIELD = 0.8;
/** The fraction of boards that reach the percentile in a yield report. */
const GOOD_YIELD = 0.95;
/** A tolerance that costs less of the yield than this is not worth changing alone. */
const CLEAR_CAUSE = 0.1;
/** We never suggest a return loss or a rejection below this, since it would hardly be a filter. */
const LOOSEST_LIMIT_DB = 6;
const LARGE_MM = 100;

function steadierLaminates({ substrate, tolerances }: Spec): string {
  const share = tolerances.epsR / substrate.epsR;
  const better = LAMINATES.map(({ name, epsR, epsRTolerance = Infinity }) => ({
    name,
    share: epsRTolerance / epsR,
  })).filter((each) => each.share < 0.7 * share && !isSameLaminate(each.name, substrate.name));
  if (better.length === 0)
    return 'measure one board, and design again for the permittivity that "quasilump compare" finds in it';
  const names = better.slice(0, 2).map((each) => `${each.name} (±${percentText(each.share)})`);
  return `use ${inSeries(names, 'or')}, where this laminate's varies by ±${percentText(share)}`;
}

/** What makes each tolerance matter less. */
const REMEDIES: Record<keyof Tolerances, (spec: Spec) => string> = {
  epsR: steadierLaminates,
  heightMm: () => 'use a thicker core, or a laminate whose height is held more closely',
  etchMm: () => 'use a thicker core, whose lines and gaps are wider, or a fab that etches more closely',
  registrationMm: () => 'use a thicker core, or a fab that registers its layers more closely',
  maskMm: () => 'keep the solder mask off the filter, with mask: open',
  drillPositionMm: () => 'use a thicker core, or a fab that drills more closely',
  drillDiameterMm: () => 'use larger holes, with rules.drill, or ask the fab which drill it will use',
};

/** For each spec line that too many boards miss, the limit that nearly all of them would meet. */
const looserLines = ({ lines }: YieldReport): string[] =>
  lines
    .filter(isLevel)
    .filter((line) => line.yield < GOOD_YIELD)
    .flatMap((line) => {
      if (line.kind === 'insertion loss')
        return [`${fixed(Math.ceil(10 * line.highDb) / 10, 1)} dB of ${describeLine(line)}`];
      return line.lowDb < LOOSEST_LIMIT_DB ? [] : [`${Math.floor(line.lowDb)} dB of ${describeLine(line)}`];
    });

/** For a board that meets its spec as drawn, but too seldom as built. */
function yieldWarning(design: Design): string | undefined {
  const { spec, yield: report } = design;
  if (!report || report.yield >= (spec.yield ?? POOR_YIELD) || missedLines(design).length > 0)
    return undefined;
  const [looser, missed] = [looserLines(report), report.lines.filter((line) => line.yield < GOOD_YIELD)];
  const easing =
    looser.length > 0 && looser.length === missed.length
      ? `ask for what 19 boards in 20 give in each line: ${looser.join('; ')}`
      : 'leave more room between the passband and the stopbands, so that the band may move';
  const opening = `Poor yield: only ${percentText(report.yield)} of boards built within the tolerances would meet the spec.`;
  // Only an edit to design.json leaves none.
  if (report.tolerances.length === 0) return `${opening} To mend it, ${easing}.`;
  const [{ name, limit, yieldWithout }] = report.tolerances;
  const cause = `the ${TOLERANCE_WORDS[name]}, ${limitText(name, limit)}: without it, ${percentText(yieldWithout)} would`;
  return yieldWithout - report.yield < CLEAR_CAUSE
    ? `${opening} The margin is too thin for all of them together. The largest is ${cause}. To mend it, ${easing}.`
    : `${opening} The main cause is ${cause}. To mend it, ${REMEDIES[name](spec)}. Or ${easing}.`;
}

function sizeWarning(design: Design): string | undefined {
  const { outline, core } = boardOf(design);
  const [lengthMm, widthMm] = [outline.rightMm - outline.leftMm, outline.topMm - outline.bottomMm];
  if (Math.max(lengthMm, widthMm) <= LARGE_MM) return undefined;
  const { widthMm: wallsMm = 0, can } = design.spec.housing ?? {};
  const given = Object.entries({
    width: wallsMm,
    'can.length': can?.lengthMm ?? 0,
    'can.width': can?.widthMm ?? 0,
  });
  const [key, mm] = given.reduce((a, b) => (b[1] > a[1] ? b : a));
  const cause =
    mm > LARGE_MM / 2 && mm > 1.5 * Math.max(core.rightMm - core.leftMm, core.topMm - core.bottomMm)
      ? `That is because housing.${key} is ${mm} mm: the filter itself is only ${sizeText(core)}. Make it smaller, or leave it out.`
      : 'A laminate of higher permittivity, or stopbands that lie further from the passband, would shrink it. Give maxSize to set a limit.';
  return `The board is very large: ${sizeText(outline)}. ${cause}`;
}

/** The most pressing comes first. All but the first are known as soon as there is a draft. */
export const cautions = (design: Design): string[] =>
  [
    yieldWarning(design),
    ...draftWarnings(design),
    ...stackUpWarnings(design.spec),
    ...launchWarnings(design.spec, drawnSpec(design)),
    boxModeWarning(design.spec),
    canWarning(design.spec, boardOf(design)),
    sizeWarning(design),
  ].filter((each) => each !== undefined);
