// The candidates that were last compared, and taking one of them.

import { computed, signal } from '@preact/signals';
import { type Design, topologyOf } from '../../design/design.ts';
import { hash, keptOverlay } from '../../design/fingerprint.ts';
import type { Spec } from '../../spec/spec.ts';
import { action } from '../state/actions.ts';
import { markFreshDraft, sameSpec, wantedSpec } from '../state/change-spec.ts';
import { keep, resultOf } from '../state/history.ts';
import { startJob } from '../state/job.ts';
import { tell } from '../state/notice.ts';
import type { Comparison, Found } from '../workers/find-candidates.ts';

export const lastCompared = signal<{ readonly spec: Spec; readonly found: readonly Found[] } | undefined>(
  undefined,
);

/** No estimate depends on the name or the launch, so those follow the form. */
const dressedAs = (spec: Spec, { name, launch }: Spec): Spec => ({ ...spec, name, launch });

/** They hold for the spec that they were found for, and for the spec of each, so that taking one keeps the others. */
export const candidates = computed(() => {
  const [last, now] = [lastCompared.value, wantedSpec.value];
  if (!last || !now) return undefined;
  const specs = [last.spec, ...last.found.map(({ design }) => design.spec)];
  return specs.some((spec) => sameSpec(dressedAs(spec, now), now)) ? last.found : undefined;
});

const boardKey = (design: Design) => hash([topologyOf(design), design.dimensions, design.spec.substrate]);

export const isSameBoard = (one: Design, other: Design): boolean => boardKey(one) === boardKey(other);

export const compare = (among: Omit<Comparison, 'spec'>) =>
  action(async ({ spec }) => {
    const found = await startJob('explore', { spec, ...among });
    if (found) lastCompared.value = { spec, found };
  });

export const take = (candidate: Found) =>
  action(async (before) => {
    const { design } = candidate;
    // The click may also have left a field, and so changed the spec.
    if (!candidates.value?.includes(candidate) || isSameBoard(design, before)) return;
    markFreshDraft(design);
    keep({ ...design, spec: dressedAs(design.spec, before.spec), ...keptOverlay(before) });
    tell(
      `The spec now names this candidate’s circuit and order. Undo brings back the ${resultOf(before) ? 'simulated' : 'earlier'} board.`,
    );
  });
