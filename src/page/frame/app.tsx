import { useMemo } from 'preact/hooks';
import { BoardCard } from '../board/board-card.tsx';
import { PartNote } from '../board/part-note.tsx';
import { Schematic, schematicWidth } from '../board/schematic.tsx';
import { CandidatesSection } from '../candidates/candidates-section.tsx';
import { isChecking } from '../check/check-state.ts';
import { Card } from '../controls/card.tsx';
import { CurrentsSection } from '../currents/currents-section.tsx';
import { Editor } from '../editor/editor.tsx';
import { FabricationSection } from '../fabrication/fabrication-section.tsx';
import { maskChart } from '../plots/charts.ts';
import { Plot } from '../plots/plot.tsx';
import { ResponseSection } from '../plots/response-section.tsx';
import { SmithSection } from '../smith/smith-section.tsx';
import { shown } from '../state/history.ts';
import type { Study } from '../state/study.ts';
import { unapplied } from '../state/unapplied.ts';
import { VerdictCard } from '../verdict/verdict-card.tsx';
import { VerdictStrip } from '../verdict/verdict-strip.tsx';
import { YieldSection } from '../verdict/yield-section.tsx';
import { CheckFrame } from './check-frame.tsx';
import { SectionBar } from './section-bar.tsx';
import { Status } from './status.tsx';
import { TopBar } from './top-bar.tsx';
import { UnappliedCard, UnappliedStrip } from './unapplied-edits.tsx';
import { Unhurried } from './unhurried.tsx';

const SECTIONS = {
  overview: 'Overview',
  editor: 'Edit',
  candidates: 'Candidates',
  response: 'Response',
  smith: 'Smith chart',
  currents: 'Currents',
  yield: 'Yield',
  fabrication: 'Fabrication',
};

function BoardAndMask({ study }: { readonly study: Study }) {
  const chart = useMemo(() => maskChart(study), [study]);
  // A long schematic does not fit under the board, and has a card of its own.
  const isLong = schematicWidth(study.schematic.netlist) > 520;
  return (
    <div class="pair">
      <BoardCard study={study}>
        <div class="circuit">
          <PartNote study={study} />
          {!isLong && <Schematic {...study.schematic} />}
        </div>
      </BoardCard>
      <Plot chart={chart} sources={study.sources} printed={[350, 262]} />
      {isLong && (
        <Card title="Lumped circuit" class="across">
          <Schematic {...study.schematic} />
        </Card>
      )}
    </div>
  );
}

const Views = ({ study }: { readonly study: Study }) => (
  <>
    <section id="overview" aria-label="Overview">
      {unapplied.value ? <UnappliedCard {...unapplied.value} /> : <VerdictCard study={study} />}
      <Unhurried study={study} View={BoardAndMask} />
    </section>
    <CandidatesSection spec={study.spec} />
    {[ResponseSection, SmithSection, CurrentsSection, YieldSection, FabricationSection].map((View, i) => (
      <Unhurried key={i} study={study} View={View} />
    ))}
  </>
);

function DesignFrame() {
  const study = shown.value;
  return (
    <>
      <a class="skip" href="#top">
        Skip the editor
      </a>
      {study && <Editor study={study} />}
      <TopBar study={study} />
      <Status />
      <main>
        <SectionBar sections={study ? SECTIONS : {}}>
          {study && (unapplied.value ? <UnappliedStrip /> : <VerdictStrip study={study} />)}
        </SectionBar>
        {study && <Views study={study} />}
      </main>
    </>
  );
}

export const App = () => (isChecking.value ? <CheckFrame /> : <DesignFrame />);
