import { circuitResponse } from '../mapper/circuit-response.ts';
import type { Response } from '../network/response.ts';
import { sweepGhz } from '../network/sweep.ts';
import type { Design } from './design.ts';

/** The full-wave result, or else the circuit model's estimate. */
export const predictedResponse = ({ spec, dimensions, simulation }: Design): Response =>
  simulation?.response ?? circuitResponse(spec, dimensions, sweepGhz(spec));
