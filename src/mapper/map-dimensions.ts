import type { Dimensions } from '../layout/dimensions.ts';
import { type Effort, marginDb, marginOf, type Trial } from '../optimiser/descend.ts';
import type { Spec } from '../spec/spec.ts';
import type { Elements } from '../synthesis/elements.ts';
import { circuitFit } from './circuit-fit.ts';
import { firstGuess, STYLES, type Style } from './first-guess.ts';
import { fitToLimits, requireRoom } from './fit-to-limits.ts';
import { modestSpec } from './modest-spec.ts';

export const CIRCUIT_EFFORT: Effort = {
  radius: 0.3,
  mostTrials: 16,
  patience: 3,
  leastGain: () => 0.4,
  score: marginDb,
};
/** A style with this much margin on the circuit model is taken before any larger one. */
const ENOUGH_DB = 0;

/** The elements built in one style, and fitted on the circuit model to as much of the spec as it can reach. */
export const mapStyle = (spec: Spec, elements: Elements, style: Style): Trial<Dimensions> =>
  circuitFit(modestSpec(spec), fitToLimits(spec, firstGuess(spec, elements, style)), CIRCUIT_EFFORT);

/** The most compact style that works, or else the best. */
export function mapDimensions(spec: Spec, elements: Elements): Dimensions {
  requireRoom(spec, firstGuess(spec, elements, STYLES[0]));
  let best = mapStyle(spec, elements, STYLES[0]);
  for (const style of STYLES.slice(1)) {
    if (marginOf(best) >= ENOUGH_DB) break;
    const next = mapStyle(spec, elements, style);
    if (marginOf(next) > marginOf(best) + 0.5) best = next;
  }
  return best.dimensions;
}
