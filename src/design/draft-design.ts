import { requireRules } from '../board/rules/check-rules.ts';
import { circuitFor } from '../circuits/catalogue.ts';
import type { Topology } from '../circuits/common/circuit.ts';
import type { Spec } from '../spec/spec.ts';
import { choose } from './choice/choose.ts';
import type { Design } from './design.ts';
import { boardOf, circuitOf } from './design.ts';

/** Refuses a design whose board breaks a design rule. */
export const requireBuildable = (design: Design): void => requireRules(design.spec, boardOf(design));

/** One topology's board, fitted on its circuit model to `aim`, as a design for the user's own spec. */
export function draftOf(spec: Spec, { topology, aim = spec }: { topology: Topology; aim?: Spec }): Design {
  const circuit = circuitFor(aim, topology);
  const design: Design = {
    spec,
    topology,
    elements: circuit.synthesise(),
    dimensions: circuit.draft(),
    verdict: 'unverified',
  };
  requireBuildable(design);
  return design;
}

/** The best board for a spec, on the circuit models alone. No full-wave run has seen it. */
export const draftDesign = (spec: Spec): Design => draftOf(spec, choose(spec).best);

export const circuitLine = (design: Design): string => `Circuit: ${circuitOf(design).title}.`;
