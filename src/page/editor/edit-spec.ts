import { computed, signal } from '@preact/signals';
import type { Spec } from '../../spec/spec.ts';
import { specFields } from '../../spec/spec-text.ts';
import { changeSpec, sameSpec, wantedSpec } from '../state/change-spec.ts';
import { kept, resultOf } from '../state/history.ts';
import { inLabels } from '../state/labels.ts';
import { explain, tell } from '../state/notice.ts';
import type { Study } from '../state/study.ts';
import { type Edit, editedSpec } from './edited-spec.ts';

interface Refusal {
  readonly spec: Spec;
  readonly edits: readonly Edit[];
  readonly message: string;
  readonly over: Study | undefined;
}

const lastRefusal = signal<Refusal | undefined>(undefined);

/** Edits that were refused. They stay in the form, since a band may take two edits to move. */
export const refusal = computed(() =>
  lastRefusal.value?.over === kept.value ? lastRefusal.value : undefined,
);

export const keepDimensions = signal(false);

export function dropRefused(): void {
  lastRefusal.value = undefined;
}

/** A narrower passband asks less of a simulated board, unless default stopbands close in behind it. So they stay. */
function wanted(spec: Spec, edits: readonly Edit[]): Spec {
  const edited = editedSpec(spec, edits);
  const { fromGhz, toGhz } = edited.passband;
  const isSimulated = kept.value?.design.spec === spec && resultOf(kept.value.design);
  const isWithin = fromGhz >= spec.passband.fromGhz && toGhz <= spec.passband.toGhz;
  if (!isSimulated || !isWithin || !edits.every(([path]) => path.startsWith('passband.'))) return edited;
  const held = editedSpec(spec, [['stopbands', specFields(spec).stopbands], ...edits]);
  if (!sameSpec(held, edited))
    tell('The stopbands stay, so the result holds. “Follow the passband” moves them.');
  return held;
}

export async function editSpec(...more: Edit[]): Promise<void> {
  const spec = refusal.value?.spec ?? wantedSpec.value;
  if (!spec) return;
  const edits = [...(refusal.value?.edits ?? []), ...more];
  dropRefused();
  try {
    await changeSpec(wanted(spec, edits), keepDimensions.value);
  } catch (error) {
    lastRefusal.value = { spec, edits, message: inLabels(explain(error)), over: kept.value };
  }
}
