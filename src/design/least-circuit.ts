// The ideal lumped circuit of least order for a spec's demands. No copper is drawn.

import { InputError } from '../base/input/input-error.ts';
import { circuitFor, FIRST_TOPOLOGY, proposalsFor } from '../circuits/catalogue.ts';
import type { Topology } from '../circuits/common/circuit.ts';
import { type Elements, lumpedResponse, type Netlist } from '../circuits/common/netlist.ts';
import type { Spec } from '../spec/spec.ts';
import { assess, type SpecLine } from '../spec/verdict/assess.ts';
import { sweepGhz } from '../spec/verdict/coverage.ts';

export interface IdealCircuit {
  readonly topology: Topology;
  readonly title: string;
  readonly elements: Elements;
  readonly netlist: Netlist;
  /** Of the lossless circuit. */
  readonly lines: readonly SpecLine[];
  readonly meetsSpec: boolean;
}

/** An equiripple response touches its limit, so a margin within rounding of zero counts as zero. */
const zeroIfTouching = (marginDb: number) => (Math.abs(marginDb) < 0.02 ? 0 : marginDb);

function idealOf(spec: Spec, topology: Topology): IdealCircuit {
  const circuit = circuitFor(spec, topology);
  const elements = circuit.synthesise();
  const netlist = circuit.netlist(elements);
  const lines = assess(spec, lumpedResponse(netlist, sweepGhz(spec))).lines.map((line) => {
    const { worst } = line;
    const marginDb = zeroIfTouching(worst?.marginDb ?? 0);
    return { ...line, worst: worst && { ...worst, marginDb, safeMarginDb: marginDb } } as SpecLine;
  });
  const meetsSpec = lines.every(({ worst }) => worst && worst.marginDb >= 0);
  return { topology, title: circuit.title, elements, netlist, lines, meetsSpec };
}

function topologiesOf(spec: Spec): Topology[] {
  try {
    return proposalsFor(spec).map(({ topology }) => topology);
  } catch (error) {
    // A family refuses an order that it does not have.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The first circuit that meets the demands, or else the highest that was tried. */
export function leastCircuit(spec: Spec): IdealCircuit {
  const proposed = proposalsFor(spec).map(({ topology }) => topology);
  // The section's values are only a start for its layout, so it must be asked for by name.
  const { circuit } = proposed.find((each) => each.circuit !== FIRST_TOPOLOGY.circuit) ?? proposed[0];
  const mostOrder = Math.max(...proposed.map(({ order }) => order)) + 4;
  let last: IdealCircuit | undefined;
  for (let order = spec.order ?? 1; order <= (spec.order ?? mostOrder); order++) {
    const topologies = topologiesOf({ ...spec, circuit, order }).filter((each) => each.order === order);
    for (const topology of topologies) {
      last = idealOf(spec, topology);
      if (last.meetsSpec) return last;
    }
  }
  return last ?? idealOf(spec, proposed[0]);
}
