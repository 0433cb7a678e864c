import { DIMENSION_NAMES, type Dimensions } from '../layout/dimensions.ts';
import { circuitFit } from '../mapper/circuit-fit.ts';
import { STYLES } from '../mapper/first-guess.ts';
import { CIRCUIT_EFFORT, mapStyle } from '../mapper/map-dimensions.ts';
import { marginOf } from '../optimiser/descend.ts';
import type { Spec } from '../spec/spec.ts';
import type { Elements } from '../synthesis/elements.ts';

const isSame = (a: Dimensions, b: Dimensions) => DIMENSION_NAMES.every((name) => a[name] === b[name]);

/**
 * More boards to tune from, each fitted to the whole spec on the circuit model: the other styles, the most
 * promising first, and then the style that was tried, if that fit moves it.
 */
export function otherStarts(spec: Spec, elements: Elements, tried: Dimensions): Dimensions[] {
  return STYLES.map((style) => mapStyle(spec, elements, style).dimensions)
    .map((mapped) => ({ isTried: isSame(mapped, tried), fit: circuitFit(spec, mapped, CIRCUIT_EFFORT) }))
    .sort((a, b) => Number(a.isTried) - Number(b.isTried) || marginOf(b.fit) - marginOf(a.fit))
    .map(({ fit }) => fit.dimensions)
    .filter((dimensions) => !isSame(dimensions, tried));
}
