import { DIMENSION_NAMES, type Dimensions } from '../layout/dimensions.ts';
import { circuitFit } from '../mapper/circuit-fit.ts';
import { STYLES } from '../mapper/first-guess.ts';
import { CIRCUIT_EFFORT, mapStyle } from '../mapper/map-dimensions.ts';
import { marginOf } from '../optimiser/descend.ts';
import type { Spec } from '../spec/spec.ts';
import type { Elements } from '../synthesis/elements.ts';

const isSame = (a: Dimensions, b: Dimensions) => DIMENSION_NAMES.every((name) => a[name] === b[name]);

/** Boards in the mapper's other styles that promise more than `toBeatDb` on the circuit model, the best first. */
export function otherStarts(
  spec: Spec,
  elements: Elements,
  tried: Dimensions,
  toBeatDb: number,
): Dimensions[] {
  return STYLES.map((style) => mapStyle(spec, elements, style).dimensions)
    .filter((dimensions) => !isSame(dimensions, tried))
    .map((dimensions) => circuitFit(spec, dimensions, CIRCUIT_EFFORT))
    .filter((trial) => marginOf(trial) > toBeatDb)
    .sort((a, b) => marginOf(b) - marginOf(a))
    .map((trial) => trial.dimensions);
}
