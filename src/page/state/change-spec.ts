import { batch, computed, signal } from '@preact/signals';
import { circuitFor, proposalsFor } from '../../circuits/catalogue.ts';
import type { Design } from '../../design/design.ts';
import { topologyOf } from '../../design/design.ts';
import type { Lengths } from '../../geometry/formula.ts';
import { toMicrometre } from '../../geometry/shapes.ts';
import { clamp } from '../../maths/numerics.ts';
import type { Spec } from '../../spec/spec.ts';
import { specFields } from '../../spec/spec-text.ts';
import { keep, kept, preview } from './history.ts';
import { job, startJob } from './job.ts';
import { study } from './study.ts';

export const sameSpec = (one: Spec, other: Spec): boolean =>
  JSON.stringify(specFields(one)) === JSON.stringify(specFields(other));

/** Past this the pads and feeds, which keep their size, would swamp the picture. */
const MOST_CHANGE = 2;

const wavelength = ({ passband, substrate }: Spec) =>
  1 / Math.sqrt((passband.fromGhz || passband.toGhz) * passband.toGhz * (substrate.epsR + 1));

/** A first look at a new spec's board: the old one, scaled with the wavelength in mid-band. */
export function scaleDimensions(dimensions: Lengths, from: Spec, to: Spec): Lengths {
  const factor = clamp(wavelength(to) / wavelength(from), 1 / MOST_CHANGE, MOST_CHANGE);
  const scaled = { ...dimensions };
  for (const name of Object.keys(dimensions)) scaled[name] = toMicrometre(factor * dimensions[name]);
  return scaled;
}

let drafting: Promise<unknown> | undefined;

const draftingFor = signal<Spec | undefined>(undefined);

/** The spec as the user last gave it, which may still be waiting for its board. */
export const wantedSpec = computed(() => draftingFor.value ?? kept.value?.design.spec);

/** The name and the tolerances change neither the board nor the spec's lines, so a full-wave result outlives their change. */
function withoutRedraft(design: Design, spec: Spec): Design | undefined {
  const { name, tolerances } = design.spec;
  if (!sameSpec({ ...spec, name, tolerances }, design.spec)) return undefined;
  return { ...design, spec, yield: sameSpec({ ...spec, name }, design.spec) ? design.yield : undefined };
}

async function redraft(spec: Spec, meanwhile: Design | undefined): Promise<void> {
  // A board that is only scaled breaks rules through no fault of the user's.
  const first = meanwhile && { ...study(meanwhile), breaches: [] };
  preview.value = first;
  draftingFor.value = spec;
  try {
    const drafted = await startJob('draft', spec);
    if (drafted) keep(drafted);
  } finally {
    if (preview.value === first) preview.value = undefined;
    if (draftingFor.value === spec) draftingFor.value = undefined;
  }
}

/** Shows the new spec at once and drafts its board. Rejects, with the design as it was, if none fits. */
export async function changeSpec(spec: Spec, keepDimensions = false): Promise<void> {
  const design = kept.value?.design;
  // Another band may need another circuit, which the old dimensions do not describe.
  const topology =
    design &&
    proposalsFor(spec)
      .map((each) => each.topology)
      .find((each) => JSON.stringify(each) === JSON.stringify(topologyOf(design)));
  const around = (dimensions: Lengths): Design | undefined =>
    topology && {
      spec,
      topology,
      elements: circuitFor(spec, topology).synthesise(),
      dimensions,
      verdict: 'unverified',
    };
  const ready = design && (withoutRedraft(design, spec) ?? (keepDimensions && around(design.dimensions)));
  if (ready) {
    job.value?.cancel();
    return batch(() => {
      if (!sameSpec(spec, design.spec)) keep(ready);
      preview.value = undefined;
    });
  }
  const draft = redraft(spec, design && around(scaleDimensions(design.dimensions, design.spec, spec)));
  drafting = draft;
  try {
    await draft;
  } finally {
    if (drafting === draft) drafting = undefined;
  }
}

/** The design once any draft has ended, since the click that leaves a field also starts one. */
export async function settledDesign(): Promise<Design | undefined> {
  try {
    while (drafting) await drafting;
    return kept.value?.design;
  } catch {
    // The field says why the draft was refused, and the user did not ask for the old board.
    return undefined;
  }
}
