import { mapDimensions } from '../circuits/section/starts.ts';
import { elementsForSpec } from '../circuits/section/synthesis.ts';
import { InputError } from '../input/input-error.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { checkRules } from '../rules/check-rules.ts';
import type { Spec } from '../spec/spec.ts';
import { firstFew } from '../text/phrases.ts';
import type { Design } from './design.ts';

const MOST_LISTED = 8;

/** Refuses a design whose board breaks a design rule. */
export function requireBuildable({ spec, dimensions }: Design): void {
  const breaches = checkRules(spec, layoutBoard(spec, dimensions));
  if (breaches.length === 0) return;
  const messages = breaches.map(({ message }) => message);
  throw new InputError(['This board cannot be built:', ...firstFew(messages, MOST_LISTED)].join('\n  - '));
}

/** A board that keeps the rules, fitted on the circuit model alone. No full-wave run has seen it. */
export function draftDesign(spec: Spec): Design {
  const elements = elementsForSpec(spec);
  const design: Design = { spec, elements, dimensions: mapDimensions(spec, elements), verdict: 'unverified' };
  requireBuildable(design);
  return design;
}
