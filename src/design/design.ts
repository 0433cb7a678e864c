import { circuitResponse } from '../circuit/fit-model.ts';
import type { Elements } from '../circuit/netlist.ts';
import type { Dimensions } from '../circuits/section/dimensions.ts';
import type { Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { type Allowance, assess, type Verdict } from '../verdict/assess.ts';
import { sweepGhz } from '../verdict/coverage.ts';
import type { YieldReport } from '../yield/sample-yield.ts';

/** A full-wave run on exactly a design's dimensions. */
export interface Simulation {
  readonly engine: 'builtin' | 'openems';
  readonly response: Response;
  /** The run's own error, which the verdict allows for. */
  readonly allowance: Allowance;
  readonly cells: number;
  /** The cell size at copper edges. */
  readonly cellMm: number;
}

/** A result read back from an analyser or another solver, thinned for plotting. */
interface Overlay {
  readonly fileName: string;
  readonly response: Response;
}

/** All that the files are made from. A change of spec or dimensions drops the three optional results. */
export interface Design {
  readonly spec: Spec;
  readonly elements: Elements;
  readonly dimensions: Dimensions;
  /** "unverified" exactly when there is no simulation. */
  readonly verdict: Verdict;
  readonly simulation?: Simulation;
  readonly yield?: YieldReport;
  readonly overlay?: Overlay;
}

/** A design with a full-wave run of its dimensions, and the verdict that follows from it. */
export function withSimulation(design: Design, simulation: Simulation): Design {
  const { verdict } = assess(design.spec, simulation.response, simulation.allowance);
  // A yield is worked out from the run that this one replaces.
  const { yield: _outdated, ...kept } = design;
  return { ...kept, simulation, verdict: verdict === 'met' ? 'met' : 'not met' };
}

/** The full-wave result, or else the circuit model's estimate. */
export const predictedResponse = ({ spec, dimensions, simulation }: Design): Response =>
  simulation?.response ?? circuitResponse(spec, dimensions, sweepGhz(spec));
