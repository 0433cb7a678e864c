import type { Circuit, Topology } from '../circuit/circuit.ts';
import { modelResponse } from '../circuit/fit-model.ts';
import type { Elements, Netlist } from '../circuit/netlist.ts';
import { circuitFor, FIRST_TOPOLOGY } from '../circuits/catalogue.ts';
import type { Lengths } from '../geometry/formula.ts';
import type { Board } from '../layout/board.ts';
import { layoutDevice } from '../layout/layout-board.ts';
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
  /** The measured thru whose fixture was taken out of it. */
  readonly thruName?: string;
  /** What the reader said about the files. */
  readonly notes?: readonly string[];
}

/** All that the files are made from. A change of spec or dimensions drops the three optional results. */
export interface Design {
  readonly spec: Spec;
  /** Absent for the π-section, which was once the only circuit. */
  readonly topology?: Topology;
  /** The ideal circuit that the draft was made from. */
  readonly elements: Elements;
  readonly dimensions: Lengths;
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

type Drawn = Pick<Design, 'spec' | 'topology' | 'dimensions'>;

export const topologyOf = ({ topology }: Pick<Design, 'topology'>): Topology => topology ?? FIRST_TOPOLOGY;

export const circuitOf = ({ spec, topology }: Pick<Design, 'spec' | 'topology'>): Circuit =>
  circuitFor(spec, topology);

export const boardOf = (design: Drawn): Board =>
  layoutDevice(design.spec, circuitOf(design).device, design.dimensions);

export const netlistOf = (design: Design): Netlist => circuitOf(design).netlist(design.elements);

/** The same circuit with other dimensions, and so with no results. */
export const redrawn = ({ spec, topology, elements }: Design, dimensions: Lengths): Design => ({
  spec,
  ...(topology && { topology }),
  elements,
  dimensions,
  verdict: 'unverified',
});

/** The circuit model's estimate. */
export const estimatedResponse = (design: Drawn): Response =>
  modelResponse(circuitOf(design).model, design.dimensions, sweepGhz(design.spec));

/** The full-wave result, or else the circuit model's estimate. */
export const predictedResponse = (design: Design): Response =>
  design.simulation?.response ?? estimatedResponse(design);
