import { mapDimensions } from '../mapper/map-dimensions.ts';
import type { Spec } from '../spec/spec.ts';
import { elementsForSpec } from '../synthesis/elements-for-spec.ts';
import type { Design } from './design.ts';
import { requireBuildable } from './require-buildable.ts';

/** A board that keeps the rules, fitted on the circuit model alone. No full-wave run has seen it. */
export function draftDesign(spec: Spec): Design {
  const elements = elementsForSpec(spec);
  const design: Design = { spec, elements, dimensions: mapDimensions(spec, elements), verdict: 'unverified' };
  requireBuildable(design);
  return design;
}
