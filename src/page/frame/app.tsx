import { useMemo } from 'preact/hooks';
import { BoardCard } from '../board/board-card.tsx';
import { Section } from '../controls/card.tsx';
import { CurrentsSection } from '../currents/currents-section.tsx';
import { Editor } from '../editor/editor.tsx';
import { FabricationSection } from '../fabrication/fabrication-section.tsx';
import { charts } from '../plots/charts.ts';
import { Plot } from '../plots/plot.tsx';
import { SmithSection } from '../smith/smith-section.tsx';
import { shown } from '../state/history.ts';
import type { Study } from '../state/study.ts';
import { ComparisonCard } from '../verdict/comparison-card.tsx';
import { VerdictCard } from '../verdict/verdict-card.tsx';
import { YieldSection } from '../verdict/yield-section.tsx';
import { Status } from './status.tsx';
import { TopBar } from './top-bar.tsx';

const SECTIONS = {
  overview: 'Overview',
  editor: 'Edit',
  response: 'Response',
  smith: 'Smith chart',
  currents: 'Currents',
  yield: 'Yield',
  fabrication: 'Fabrication',
};

function Views({ study }: { readonly study: Study }) {
  const { magnitudes, ...details } = useMemo(() => charts(study), [study]);
  const { sources } = study;
  return (
    <>
      <section id="overview" aria-label="Overview">
        <VerdictCard study={study} />
        <div class="pair">
          <BoardCard study={study} />
          <Plot chart={magnitudes} sources={sources} printed={[350, 262]} />
        </div>
      </section>
      <Editor study={study} />
      <Section
        id="response"
        title="Response in the passband"
        aside={<p class="note spare screen-only">Drag to zoom; double-click to return</p>}
      >
        <div class="trio">
          {Object.values(details).map((chart) => (
            <Plot key={chart.title} chart={chart} sources={sources} printed={[230, 170]} />
          ))}
        </div>
        <p class="note">
          Full-wave is the field solver on this copper. The circuit model is a fast estimate of the same
          layout. The lumped circuit is the ideal one in the schematic.{' '}
        </p>
        <ComparisonCard study={study} />
      </Section>
      <SmithSection study={study} />
      <CurrentsSection study={study} />
      <YieldSection design={study.design} />
      <FabricationSection study={study} />
    </>
  );
}

export function App() {
  const study = shown.value;
  return (
    <>
      <TopBar study={study} />
      <Status />
      <main>
        <nav aria-label="Sections">
          {study &&
            Object.entries(SECTIONS).map(([id, label]) => (
              <a key={id} href={`#${id}`}>
                {label}
              </a>
            ))}
        </nav>
        {study && <Views study={study} />}
      </main>
    </>
  );
}
