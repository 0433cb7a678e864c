import type { Design } from '../design/design.ts';
import { circuitResponse } from '../mapper/circuit-response.ts';
import { sweepGhz } from '../network/sweep.ts';
import { writeTouchstone } from '../network/write-touchstone.ts';

const ENGINES = { builtin: "quasilump's own solver", openems: 'openEMS' };

/** The best prediction that a design has, with comments that say what kind it is. */
export function predictedTouchstone({ spec, dimensions, simulation }: Design): string {
  return writeTouchstone(simulation?.response ?? circuitResponse(spec, dimensions, sweepGhz(spec)), [
    `quasilump band-pass filter: ${spec.name}`,
    simulation
      ? `Full-wave simulation by ${ENGINES[simulation.engine]}. Not measured.`
      : 'Circuit model of the layout: an estimate, which no field solver has checked.',
    'Between the reference planes in design.json, without launches or connectors.',
  ]);
}
