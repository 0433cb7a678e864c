import { advise } from '../../design/advise.ts';
import type { Design, Simulation } from '../../design/design.ts';
import { predictedResponse } from '../../design/predicted-response.ts';
import { layoutBoard } from '../../layout/layout-board.ts';
import { assess } from '../../network/assess.ts';
import type { Assessment } from '../../network/assessment.ts';
import { describeLine } from '../../network/describe.ts';
import { percentText, sizeText } from '../../words/format.ts';
import { figureRows, marginLines } from './assessment-lines.ts';
import { db } from './figures.ts';
import { table } from './table.ts';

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
  const { spec, dimensions, simulation } = design;
  const assessment = assess(spec, predictedResponse(design), simulation?.allowance);
  const { core, outline } = layoutBoard(spec, dimensions);
  const size = ['size', `${sizeText(core)} without feeds, on a ${sizeText(outline)} board`];
  return [
    ...(simulation ? sourceLines(simulation) : ["The circuit model's estimate, not a full-wave result."]),
    '',
    ...marginLines(assessment, simulation !== undefined),
    '',
    ...table([...figureRows(assessment.figures), size], 2),
    '',
    ...verdictLines(design, assessment),
  ];
}
