import { requireRules } from '../board/rules/check-rules.ts';
import type { Spec } from '../spec/spec.ts';
import { type Candidate, choose } from './choice/choose.ts';
import { fittedMissDb, missDb } from './choice/rule.ts';
import type { Design } from './design.ts';
import { boardOf, circuitOf } from './design.ts';

/** Refuses a design whose board breaks a design rule. */
export const requireBuildable = (design: Design): void => requireRules(design.spec, boardOf(design));

/** A candidate's board as a design for the user's own spec. */
export function designOf(spec: Spec, { topology, circuit, board }: Candidate): Design {
  const design: Design = {
    spec,
    topology,
    elements: circuit.synthesise(),
    dimensions: board.dimensions,
    verdict: 'unverified',
  };
  requireBuildable(design);
  return design;
}

/** The best board for a spec, on the circuit models alone. No full-wave run has seen it. */
export const draftDesign = (spec: Spec): Design => designOf(spec, choose(spec).best);

export const circuitLine = (design: Design): string => `Circuit: ${circuitOf(design).title}.`;
