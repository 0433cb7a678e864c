import { assess } from '../network/assess.ts';
import type { Design, Simulation } from './design.ts';

/** A design with a full-wave run of its dimensions, and the verdict that follows from it. */
export function withSimulation(design: Design, simulation: Simulation): Design {
  const { verdict } = assess(design.spec, simulation.response, simulation.allowance);
  // A yield is worked out from the run that this one replaces.
  const { yield: _outdated, ...kept } = design;
  return { ...kept, simulation, verdict: verdict === 'met' ? 'met' : 'not met' };
}
