import { join } from 'node:path';
import { advise } from '../../design/advise.ts';
import { boardOf, type Design, predictedResponse, type Simulation, topologyOf } from '../../design/design.ts';
import { proposalOf } from '../../design/draft-design.ts';
import { sizeText, toMicrometre } from '../../geometry/shapes.ts';
import { hasIsland } from '../../layout/board.ts';
import { percentText } from '../../text/numbers.ts';
import { type Assessment, assess, lossWarning } from '../../verdict/assess.ts';
import { describeLine } from '../../verdict/demands.ts';
import { figureRows, marginLines } from './assessment-lines.ts';
import { db, table } from './table.ts';

const SOLVERS = { builtin: 'built-in solver', openems: 'openEMS, with lossless copper' };

const sourceLines = ({ engine, cells, cellMm, allowance }: Simulation): string[] => [
  `Full-wave result (${SOLVERS[engine]}; ${cells.toLocaleString('en')} cells, ${cellMm.toFixed(3)} mm at copper edges).`,
  `Allowance for its error: ${percentText(allowance.frequencyShare)} in frequency, ` +
    `${allowance.reflection.toFixed(3)} in reflection, ${db(allowance.rejectionDb)} in rejection.`,
];

function verdictLines(design: Design, { lines }: Assessment): string[] {
  if (design.verdict === 'met') return ['Verdict: met'];
  if (design.verdict === 'unverified') {
    return [
      'Verdict: unverified. No full-wave run has seen these dimensions; "quasilump simulate" makes one.',
    ];
  }
  const failing = lines.filter(({ worst }) => worst && worst.safeMarginDb < 0).map(describeLine);
  return [`Verdict: not met (${failing.join('; ')})`, ...advise(design).map((advice) => `  - ${advice}`)];
}

/** The margins, figures and verdict of a design, each labelled with where it comes from. */
export function designLines(design: Design): string[] {
  const { spec, simulation } = design;
  const assessment = assess(spec, predictedResponse(design), simulation?.allowance);
  const { core, outline } = boardOf(design);
  const size = ['size', `${sizeText(core)} without feeds, on a ${sizeText(outline)} board`];
  return [
    ...(simulation ? sourceLines(simulation) : ["The circuit model's estimate, not a full-wave result."]),
    '',
    ...marginLines(assessment, simulation !== undefined),
    '',
    ...table([...figureRows(assessment.figures), size], 2),
    '',
    ...[lossWarning(assessment)].flatMap((warning) => (warning ? [`Warning: ${warning}`] : [])),
    ...verdictLines(design, assessment),
  ];
}

const HIGHLIGHTS = [
  [/\.html$/, 'open in a browser'],
  [/\.zip$/, 'for the fab'],
] as const;

/** Where the files went, and what to know before the board is mounted. */
export function writtenLines(design: Design, folder: string, paths: readonly string[]): string[] {
  const rows = HIGHLIGHTS.flatMap(([ending, use]) =>
    paths.filter((path) => ending.test(path)).map((path) => [join(folder, path), use]),
  );
  return [
    `Wrote ${paths.length} files to ${folder}, among them:`,
    ...table(rows, 2),
    ...(hasIsland(boardOf(design))
      ? ['The island in the bottom ground needs air beneath it: the board cannot lie flat on metal there.']
      : []),
  ];
}

/** What `design --json` prints. */
export function designSummary(design: Design, folder: string) {
  const { spec, simulation, verdict } = design;
  const assessment = assess(spec, predictedResponse(design), simulation?.allowance);
  const { core } = boardOf(design);
  return {
    verdict,
    ...topologyOf(design),
    source: simulation ? 'full-wave simulation' : 'circuit model',
    lines: assessment.lines,
    figures: assessment.figures,
    allowance: simulation?.allowance,
    coreMm: [core.rightMm - core.leftMm, core.topMm - core.bottomMm].map(toMicrometre),
    warnings: [proposalOf(design)?.eased?.warning, lossWarning(assessment)].filter(
      (each) => each !== undefined,
    ),
    advice: advise(design),
    folder,
  };
}
