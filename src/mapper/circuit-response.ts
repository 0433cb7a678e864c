import type { Dimensions } from '../layout/dimensions.ts';
import type { Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { circuitModel } from './circuit-model.ts';

/** The layout's response at its reference planes, by the circuit model: quick, but only a guide. */
export function circuitResponse(
  spec: Spec,
  dimensions: Dimensions,
  frequenciesGhz: readonly number[],
): Response {
  const at = circuitModel(spec)(dimensions);
  return frequenciesGhz.map((frequencyGhz) => ({ frequencyGhz, ...at(frequencyGhz) }));
}
