import { netlistOf } from '../../design/design.ts';
import { Section } from '../controls/card.tsx';
import { useFrequency } from '../controls/hooks.tsx';
import type { Study } from '../state/study.ts';
import { PathCard } from './path-card.tsx';
import { S11Card } from './s11-card.tsx';

const STEPS = 200;

export function SmithSection({ study }: { readonly study: Study }) {
  const { spec } = study.design;

  const span = {
    fromGhz: 0.5 * (spec.passband.fromGhz || 0.1 * spec.passband.toGhz),
    toGhz: 1.2 * spec.passband.toGhz,
  };
  const stepGhz = 10 ** Math.floor(Math.log10((span.toGhz - span.fromGhz) / STEPS));
  const first = Math.ceil(span.fromGhz / stepGhz);
  const frequenciesGhz = Array.from(
    { length: Math.floor(span.toGhz / stepGhz) - first + 1 },
    (_, i) => (first + i) * stepGhz,
  );
  // In mid-band the path shrinks to a point, so it opens at the band's edge.
  const { index, slider } = useFrequency(
    'Smith chart frequency',
    frequenciesGhz,
    spec.passband.fromGhz || spec.passband.toGhz,
  );
  return (
    <Section id="smith" title="Smith chart" aside={slider}>
      <div class="pair">
        <S11Card study={study} span={span} atGhz={frequenciesGhz[index]} />
        <PathCard netlist={netlistOf(study.design)} atGhz={frequenciesGhz[index]} />
      </div>
    </Section>
  );
}
