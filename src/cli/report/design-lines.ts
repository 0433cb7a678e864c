import { join } from 'node:path';
import { toMicrometre } from '../../base/geometry/shapes.ts';
import { percentText } from '../../base/text/numbers.ts';
import { oneLine } from '../../base/text/phrases.ts';
import { surroundings } from '../../board/housing/surroundings.ts';
import { accountOf, assessmentOf, YIELD_UNKNOWN } from '../../design/account.ts';
import { advise } from '../../design/advise.ts';
import type { Design, Simulation } from '../../design/design.ts';
import { boardOf, PREDICTIONS, predictionOf, topologyOf } from '../../design/design.ts';
import { type OrderLine, orderText } from '../../design/order.ts';
import { depthNote } from '../../design/shortfall.ts';
import { type Assessment, allowanceText } from '../../spec/verdict/assess.ts';
import { describeLine } from '../../spec/verdict/demands.ts';
import { marginLines } from './assessment-lines.ts';
import { table } from './table.ts';

const SOLVERS = { builtin: 'built-in solver', openems: 'openEMS, with lossless copper' };

const sourceLines = ({ engine, cells, cellMm, allowance }: Simulation, assessment: Assessment): string[] => [
  `Full-wave result (${SOLVERS[engine]}; ${cells.toLocaleString('en')} cells, ${cellMm.toFixed(3)} mm at copper edges).`,
  `Allowance for its error: ${allowanceText(allowance, assessment)}.`,
];

export const warningLine = (warning: string): string => `Warning: ${warning}`;

export const adviceLine = (advice: string): string => `  - ${advice}`;

function verdictLines(design: Design, { lines }: Assessment, conditions: string): string[] {
  if (design.verdict === 'unverified') {
    if (design.simulation) return [`Verdict: unverified. ${YIELD_UNKNOWN} "quasilump yield" works it out.`];
    return [
      'Verdict: unverified. No full-wave run has seen these dimensions; "quasilump simulate" makes one.',
    ];
  }
  const failing = lines.filter(({ worst }) => worst && worst.safeMarginDb < 0).map(describeLine);
  const solver = design.simulation?.engine === 'openems' ? ', by the built-in solver' : '';
  const builtLine = design.yield
    ? `Yield: ${percentText(design.yield.yield)} of boards built within the tolerances would meet the spec${solver}.`
    : 'Yield: not known. "quasilump yield" works it out.';
  return [
    design.verdict === 'met' ? 'Verdict: met' : `Verdict: not met (${failing.join('; ')})`,
    `  Simulated ${conditions}.`,
    `  ${builtLine}`,
  ];
}

/** The warnings, margins, figures and verdict of a design, each labelled with where it comes from. */
export function designLines(
  design: Design,
  alreadySaid: readonly string[] = [],
  remedies: readonly string[] = [],
): string[] {
  const { simulation } = design;
  const assessment = assessmentOf(design);
  const account = accountOf(design, assessment);
  const warnings = account.warnings.filter((warning) => !alreadySaid.includes(warning));
  return [
    ...warnings.flatMap((warning) => [warningLine(warning), '']),
    ...(simulation
      ? sourceLines(simulation, assessment)
      : [
          `An estimate from ${PREDICTIONS[predictionOf(design)]}, not a full-wave result.${depthNote(design)}`,
        ]),
    '',
    ...marginLines(assessment, simulation !== undefined),
    '',
    ...table(account.figures, 2),
    '',
    ...verdictLines(design, assessment, account.conditions),
    ...[...advise(design), ...remedies].map(adviceLine),
  ];
}

const orderTable = (lines: readonly OrderLine[]): string[] =>
  table(
    lines.map((line) => [line.label, orderText(line)].map(oneLine)),
    2,
  );

function orderLines(design: Design): string[] {
  const { lines, form, notes } = accountOf(design).order;
  return [
    design.verdict === 'met' ? 'To order:' : 'As drawn:',
    ...orderTable(lines),
    ...(form ? [`On the order form of ${oneLine(form.fab)}:`, ...orderTable(form.choices)] : []),
    ...notes,
  ];
}

const ZIP_USES: Record<Design['verdict'], string> = {
  met: 'for the fab',
  'not met': 'Gerbers of a board that MISSES its spec: do not order',
  unverified: 'Gerbers of a board that is NOT VERIFIED: do not order yet',
};

/** Where the files went, and what to know before the board is mounted. */
export function writtenLines(design: Design, folder: string, paths: readonly string[]): string[] {
  const highlights = [
    [/\.html$/, 'open in a browser'],
    [/\.zip$/, ZIP_USES[design.verdict]],
  ] as const;
  const rows = highlights.flatMap(([ending, use]) =>
    paths.filter((path) => ending.test(path)).map((path) => [join(folder, path), use]),
  );
  const { mounting } = accountOf(design);
  return [
    `Wrote ${paths.length} files to ${folder}, among them:`,
    ...table(rows, 2),
    ...(mounting ? [mounting] : []),
  ];
}

/** All that a command says of the design that it wrote. The verdict comes late, so that it stays on the screen. */
export const reportLines = (
  design: Design,
  folder: string,
  paths: readonly string[],
  alreadySaid?: readonly string[],
  remedies?: readonly string[],
): string[] => [
  ...orderLines(design),
  '',
  ...designLines(design, alreadySaid, remedies),
  '',
  ...writtenLines(design, folder, paths),
];

/** What `design --json` prints. */
export function designSummary(design: Design, folder: string, remedies: readonly string[] = []) {
  const { simulation, verdict } = design;
  const [assessment, board] = [assessmentOf(design), boardOf(design)];
  const { core } = board;
  const { warnings, order } = accountOf(design, assessment);
  return {
    verdict,
    yield: design.yield?.yield ?? null,
    surroundings: surroundings(board),
    ...topologyOf(design),
    source: simulation ? 'full-wave simulation' : 'circuit model',
    lines: assessment.lines,
    figures: assessment.figures,
    allowance: simulation?.allowance,
    coreMm: [core.rightMm - core.leftMm, core.topMm - core.bottomMm].map(toMicrometre),
    warnings,
    orderForm: order.form,
    advice: [...advise(design), ...remedies],
    folder,
  };
}
