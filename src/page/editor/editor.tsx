import { useState } from 'preact/hooks';
import { Choice } from '../controls/choice.tsx';
import { wantedSpec } from '../state/change-spec.ts';
import { busy, job } from '../state/job.ts';
import type { Study } from '../state/study.ts';
import { DimensionsForm } from './dimensions-form.tsx';
import { SpecForm } from './spec-form.tsx';

const TABS = { spec: 'Spec', dimensions: 'Dimensions' };

export function Editor({ study }: { readonly study: Study }) {
  const [tab, setTab] = useState<keyof typeof TABS>('spec');
  return (
    <aside id="editor" aria-label="Editor">
      <header>
        <Choice label="Edit" options={TABS} value={tab} onChoose={setTab} />
      </header>
      <fieldset class="form" disabled={tab === 'spec' ? busy() : job.value !== undefined}>
        {tab === 'spec' ? (
          <SpecForm spec={wantedSpec.value ?? study.design.spec} />
        ) : (
          <DimensionsForm study={study} />
        )}
      </fieldset>
    </aside>
  );
}
