import { useMemo } from 'preact/hooks';
import { percentText } from '../../base/text/numbers.ts';
import { firstFew } from '../../base/text/phrases.ts';
import { YIELD_UNKNOWN } from '../../design/account.ts';
import { PREDICTIONS, predictionOf, type Simulation } from '../../design/design.ts';
import { depthNote, needsAdvice } from '../../design/shortfall.ts';
import { backToVerified } from '../../design/with-dimensions.ts';
import type { Assessment } from '../../spec/verdict/assess.ts';
import { allowanceText } from '../../spec/verdict/assess.ts';
import { LinkButton } from '../controls/buttons.tsx';
import { findYield } from '../state/actions.ts';
import { chosenLine } from '../state/change-spec.ts';
import { keep, preview, step, stepsToVerified } from '../state/history.ts';
import { job } from '../state/job.ts';
import { inLabels } from '../state/labels.ts';
import { refining } from '../state/refine.ts';
import type { Study } from '../state/study.ts';
import { Advice } from './advice.tsx';
import { MeasuredVerdict } from './comparison-card.tsx';
import { Figures, Judgement, Remarks } from './judgement.tsx';
import { MarginTable } from './margin-table.tsx';

const MOST_BREACHES = 4;

const allowanceLine = ({ allowance, cells }: Simulation, assessment: Assessment): string =>
  `Allowance for the solver’s error on ${cells.toLocaleString('en')} cells: ${allowanceText(allowance, assessment)}.`;

function Estimate({ study: { design } }: { readonly study: Study }) {
  const back = stepsToVerified.value;
  const goBack = design.lastVerified
    ? () => keep(backToVerified(design))
    : back !== undefined && (() => step(back));
  const prediction = predictionOf(design);
  const depth = useMemo(() => depthNote(design), [design]);
  return (
    <>
      {preview.value ? 'The board is still changing.' : 'No full-wave run has seen this board.'} This is an
      estimate from {PREDICTIONS[prediction]}.{depth}
      {prediction === 'shifted' && refining.value && ' Refining it…'}{' '}
      {goBack && !job.value && <LinkButton onClick={goBack}>Back to the simulated board</LinkButton>}
    </>
  );
}

const Yield = ({ study: { design } }: { readonly study: Study }) => (
  <p class="yield">
    Yield{' '}
    {design.yield ? (
      <a href="#yield">{percentText(design.yield.yield)}</a>
    ) : (
      <>not known. {design.simulation && <LinkButton onClick={findYield}>Estimate it</LinkButton>}</>
    )}
  </p>
);

export function VerdictCard({ study }: { readonly study: Study }) {
  const { design, assessment, account, run } = study;
  const { warnings, figures, conditions } = account;
  const { spec, simulation, verdict } = design;
  // A board that is still changing says nothing yet of what the spec allows.
  const isChanging = preview.value !== undefined;
  const isAdvised = useMemo(() => !isChanging && needsAdvice(design), [design, isChanging]);
  const choice = useMemo(() => chosenLine(design), [spec, design.topology]);
  const breaches = study.breaches.map(({ message }) => inLabels(message));
  return (
    <article class="card verdict-card" aria-label="Verdict">
      <MeasuredVerdict study={study} />
      <Judgement verdict={verdict} aside={<Yield study={study} />}>
        {simulation ? (
          `Simulated in full wave${simulation.engine === 'openems' ? ' by openEMS' : ''}, ${conditions}.${design.overlay ? '' : ' Not measured.'}${verdict === 'unverified' ? ` ${YIELD_UNKNOWN}` : ''}`
        ) : (
          <Estimate study={study} />
        )}
      </Judgement>
      <MarginTable
        lines={assessment.lines}
        basis={simulation ? 'simulation' : 'estimate'}
        hasAllowance={!!run}
      />
      {warnings.map((warning) => (
        <p key={warning} class="caution across">
          {inLabels(warning)}
        </p>
      ))}
      <div class="breaches" role="alert">
        {breaches.length > 0 && <b>This board breaks the design rules</b>}
        <Remarks bad remarks={firstFew(breaches, MOST_BREACHES)} />
      </div>
      {isAdvised && <Advice design={design} />}
      <Figures figures={figures} />
      <p class="note across chosen">
        {choice} {run ? allowanceLine(run, assessment) : `It is to be judged ${conditions}.`}
      </p>
    </article>
  );
}
