import { useMemo } from 'preact/hooks';
import { advise } from '../../design/advise.ts';
import type { Simulation } from '../../design/design.ts';
import { choiceLine, proposalOf } from '../../design/draft-design.ts';
import { sizeText } from '../../geometry/shapes.ts';
import { fixed, percentText, rangeText } from '../../text/numbers.ts';
import { firstFew } from '../../text/phrases.ts';
import type { Assessment } from '../../verdict/assess.ts';
import { lossWarning } from '../../verdict/assess.ts';
import { inLabels } from '../editor/labels.ts';
import { preview, step, stepsToVerified } from '../state/history.ts';
import { job } from '../state/job.ts';
import type { Study } from '../state/study.ts';
import { Figures, Judgement, Remarks } from './judgement.tsx';
import { MarginTable } from './margin-table.tsx';

const MOST_BREACHES = 4;

/** A low-pass or a high-pass filter shows one edge. */
function edgeFigure({ low3dbGhz, high3dbGhz }: Assessment['figures']): [string, string] {
  const edgeGhz = low3dbGhz ?? high3dbGhz;
  if (edgeGhz === undefined) return ['3 dB band', 'not seen'];
  if (low3dbGhz === undefined || high3dbGhz === undefined) return ['3 dB edge', `${fixed(edgeGhz, 2)} GHz`];
  return ['3 dB band', rangeText(low3dbGhz, high3dbGhz, high3dbGhz - low3dbGhz < 1 ? 3 : 2, 'GHz')];
}

function figuresOf({ assessment: { figures }, board, design }: Study): [string, string][] {
  const shown: [string, string][] = [
    edgeFigure(figures),
    ['Insertion loss', rangeText(figures.bestInsertionLossDb, figures.worstInsertionLossDb, 2, 'dB')],
    ['Group delay', rangeText(figures.leastGroupDelayNs, figures.mostGroupDelayNs, 2, 'ns')],
    ['Core', sizeText(board.core)],
  ];
  return design.yield ? [...shown, ['Yield', percentText(design.yield.yield)]] : shown;
}

const simulationText = ({ engine, cells, allowance }: Simulation) =>
  `Simulated in full wave${engine === 'openems' ? ' by openEMS' : ''} on ${cells.toLocaleString('en')} cells, ` +
  `allowing ${percentText(allowance.frequencyShare)} in frequency for its error. Not measured.`;

function Estimate() {
  const back = stepsToVerified.value;
  if (preview.value) return <>The board is still changing. These figures are the circuit model’s estimate.</>;
  return (
    <>
      No full-wave run has seen this board. These figures are the circuit model’s estimate.{' '}
      {back !== undefined && !job.value && (
        <button type="button" class="link" onClick={() => step(back)}>
          Back to the simulated board
        </button>
      )}
    </>
  );
}

export function VerdictCard({ study }: { readonly study: Study }) {
  const { design, assessment } = study;
  const { simulation, verdict } = design;
  const advice = useMemo(
    () =>
      verdict === 'not met' ? [...advise(design), 'If this board has not been tuned, tune it first.'] : [],
    [design],
  );
  const { choice, eased } = useMemo(
    () => ({ choice: choiceLine(design), eased: proposalOf(design)?.eased?.warning }),
    [design.spec, design.topology],
  );
  const warnings = [verdict !== 'met' && eased, lossWarning(assessment)].filter(
    (each) => typeof each === 'string',
  );
  const breaches = study.breaches.map(({ message }) => inLabels(message));
  return (
    <article class="card verdict-card" aria-label="Verdict">
      <Judgement verdict={verdict}>
        {simulation ? simulationText(simulation) : <Estimate />}
        {design.spec.launch && ' The launches lie outside these figures.'}
      </Judgement>
      <MarginTable lines={assessment.lines} basis={simulation ? 'simulation' : 'estimate'} />
      <Figures figures={figuresOf(study)} />
      <p class="note across chosen">{choice}</p>
      {warnings.map((warning) => (
        <p key={warning} class="caution across">
          {inLabels(warning)}
        </p>
      ))}
      <div class="breaches" role="alert">
        {breaches.length > 0 && <b>This board breaks the design rules</b>}
        <Remarks bad remarks={firstFew(breaches, MOST_BREACHES)} />
      </div>
      <Remarks remarks={advice.map(inLabels)} />
    </article>
  );
}
