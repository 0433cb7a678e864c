import type { Proposal } from '../circuit/circuit.ts';
import { circuitFor, proposalsFor } from '../circuits/catalogue.ts';
import { InputError } from '../input/input-error.ts';
import { checkRules } from '../rules/check-rules.ts';
import type { Spec } from '../spec/spec.ts';
import { firstFew } from '../text/phrases.ts';
import type { Design } from './design.ts';
import { boardOf, circuitOf, topologyOf } from './design.ts';

const MOST_LISTED = 8;

/** Refuses a design whose board breaks a design rule. */
export function requireBuildable(design: Design): void {
  const breaches = checkRules(design.spec, boardOf(design));
  if (breaches.length === 0) return;
  const messages = breaches.map(({ message }) => message);
  throw new InputError(['This board cannot be built:', ...firstFew(messages, MOST_LISTED)].join('\n  - '));
}

/** A proposal's board, fitted on the circuit model alone. */
export function draftOf(spec: Spec, { topology, eased }: Proposal): Design {
  const circuit = circuitFor(eased?.spec ?? spec, topology);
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

/** The first proposed circuit that keeps the rules and `maxSize`. No full-wave run has seen it. */
export function draftDesign(spec: Spec): Design {
  let refusal: InputError | undefined;
  for (const proposal of proposalsFor(spec)) {
    try {
      return draftOf(spec, proposal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** The proposal that a design follows, if its spec would still lead to it. */
export const proposalOf = (design: Design): Proposal | undefined =>
  proposalsFor(design.spec).find(
    ({ topology }) => JSON.stringify(topology) === JSON.stringify(topologyOf(design)),
  );

/** What was chosen and why, in a line. */
export function choiceLine(design: Design): string {
  const reason = proposalOf(design)?.reason;
  return `Circuit: ${circuitOf(design).title}${reason ? `, since ${reason}` : ''}.`;
}
