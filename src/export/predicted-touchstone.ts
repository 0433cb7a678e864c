import type { Design } from '../design/design.ts';
import { predictedResponse } from '../design/predicted-response.ts';
import { writeTouchstone } from '../network/write-touchstone.ts';

const ENGINES = { builtin: "quasilump's own solver", openems: 'openEMS' };

/** The best prediction that a design has, with comments that say what kind it is. */
export function predictedTouchstone(design: Design): string {
  const { spec, simulation } = design;
  return writeTouchstone(predictedResponse(design), [
    `quasilump band-pass filter: ${spec.name}`,
    simulation
      ? `Full-wave simulation by ${ENGINES[simulation.engine]}. Not measured.`
      : 'Circuit model of the layout: an estimate, which no field solver has checked.',
    'Between the reference planes in design.json, without launches or connectors.',
  ]);
}
