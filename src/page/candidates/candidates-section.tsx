import { useMemo, useState } from 'preact/hooks';
import { boardOf } from '../../design/design.ts';
import { ESTIMATES_NOTE } from '../../design/option-facts.ts';
import type { Spec } from '../../spec/spec.ts';
import { JobButton } from '../controls/buttons.tsx';
import { Section } from '../controls/card.tsx';
import { Check, Choice } from '../controls/choice.tsx';
import { type Boards, changesFor, type Found } from '../workers/find-candidates.ts';
import { CandidateCard } from './candidate-card.tsx';
import { CandidateLayout, frameFor } from './candidate-layout.tsx';
import { candidates, compare, lastCompared } from './candidates-state.ts';

/** Only those that add a board to the one before. */
function boardOptions(spec: Spec): Partial<Record<Boards, string>> {
  const [heights, laminates] = [changesFor(spec, 'heights').length, changesFor(spec, 'laminates').length];
  return {
    own: spec.stackup ? 'This ground layer' : 'This core',
    ...(heights > 0 && { heights: spec.stackup ? 'Any ground layer' : 'Any stock height' }),
    ...(laminates > heights && { laminates: 'All the fab’s stock' }),
  };
}

function Cards({ found }: { readonly found: readonly Found[] }) {
  const layouts = useMemo(() => {
    const boards = found.map(({ design }) => boardOf(design));
    const frame = frameFor(boards);
    return boards.map((board, n) => <CandidateLayout key={n} board={board} frame={frame} />);
  }, [found]);
  return (
    <div class="candidates">
      {found.map((candidate, n) => (
        <CandidateCard key={n} candidate={candidate}>
          {layouts[n]}
        </CandidateCard>
      ))}
    </div>
  );
}

function summary(found: readonly Found[] | undefined): string {
  if (found)
    return `${found.length > 1 ? `${found.length} candidates, drawn to one scale.` : 'One candidate is best at everything.'} ${ESTIMATES_NOTE}`;
  return lastCompared.value
    ? 'The spec has changed since the candidates were compared.'
    : 'Find the smallest board for this spec, the least lossy and the surest, and take the one that suits.';
}

export function CandidatesSection({ spec }: { readonly spec: Spec }) {
  const [wanted, setWanted] = useState<Boards>('own');
  // Taking a candidate names its circuit in the spec, which should not narrow the next comparison unasked.
  const [isAnyCircuit, setAnyCircuit] = useState(true);
  const options = useMemo(() => boardOptions(spec), [spec]);
  const boards = wanted in options ? wanted : 'own';
  const found = candidates.value;
  return (
    <Section id="candidates" title="Candidates">
      <div class="invitation">
        <p role="status">{summary(found)}</p>
        <div class="among">
          {(spec.circuit ?? spec.order) !== undefined && (
            <Check checked={isAnyCircuit} onChange={setAnyCircuit}>
              Any circuit and order
            </Check>
          )}
          {Object.keys(options).length > 1 && (
            <Choice label="Boards to compare" options={options} value={boards} onChoose={setWanted} />
          )}
          <JobButton onClick={compare({ boards, isAnyCircuit })}>Compare candidates</JobButton>
        </div>
      </div>
      {found && <Cards found={found} />}
    </Section>
  );
}
