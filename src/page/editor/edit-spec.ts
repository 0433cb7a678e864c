import { computed, signal } from '@preact/signals';
import type { Spec } from '../../spec/spec.ts';
import { changeSpec, wantedSpec } from '../state/change-spec.ts';
import { kept } from '../state/history.ts';
import { explain } from '../state/notice.ts';
import type { Study } from '../state/study.ts';
import { type Edit, editedSpec } from './edited-spec.ts';
import { inLabels } from './labels.ts';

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

export async function editSpec(...more: Edit[]): Promise<void> {
  const spec = refusal.value?.spec ?? wantedSpec.value;
  if (!spec) return;
  const edits = [...(refusal.value?.edits ?? []), ...more];
  dropRefused();
  try {
    await changeSpec(editedSpec(spec, edits), keepDimensions.value);
  } catch (error) {
    lastRefusal.value = { spec, edits, message: inLabels(explain(error)), over: kept.value };
  }
}
