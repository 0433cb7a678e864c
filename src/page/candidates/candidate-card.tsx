import type { ComponentChildren } from 'preact';
import { sentence } from '../../base/text/phrases.ts';
import { JobButton } from '../controls/buttons.tsx';
import { Card } from '../controls/card.tsx';
import { kept } from '../state/history.ts';
import { Figures } from '../verdict/judgement.tsx';
import type { Found } from '../workers/find-candidates.ts';
import { isSameBoard, take } from './candidates-state.ts';

interface Props {
  readonly candidate: Found;
  /** Its layout. */
  readonly children: ComponentChildren;
}

export function CandidateCard({ candidate, children }: Props) {
  const { title, board, coreMm2, texts } = candidate.facts;
  const isShown = !!kept.value && isSameBoard(candidate.design, kept.value.design);
  return (
    <Card title={sentence(texts.bestAt)} class={isShown ? 'candidate taken' : 'candidate'}>
      {children}
      <p>
        {sentence(title)}, on {board}. It {texts.likely}.
      </p>
      <Figures
        figures={[
          ['size without feeds', texts.size],
          ['area', `${coreMm2.toFixed(0)} mm²`],
          ['estimated loss', texts.loss],
          ['estimated yield', texts.yield],
          ['estimated margin', texts.margin],
        ]}
      />
      {/* One button for both states, so that the keyboard keeps its place. */}
      <JobButton onClick={take(candidate)}>
        {isShown ? 'This is the page’s board' : 'Take this board'}
      </JobButton>
    </Card>
  );
}
