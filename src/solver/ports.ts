// A port launches its feed's mode, absorbs it, and reads its waves by projecting a whole cross-section on it.
import type { MeterBank } from './engine.ts';
import { crossSection, type Edge, type Mode, modeOf } from './feed-mode.ts';
import { type Frequencies, radiansPerMm } from './frequencies.ts';
import { type Lattice, permittivityOf } from './lattice.ts';
import { type Dielectric, permittivityAt } from './media.ts';
import { memoryMap, wordOf } from './memory-map.ts';
import type { Metalwork } from './metalwork.ts';

/** The mode is found at these shares of the top frequency (Chebyshev's points), and interpolated between them. */
const NODES = [0.01, 0.15, 0.5, 0.85, 1];
/** The node whose mode is launched and absorbed. */
export const MIDDLE_NODE = 2;

/** A port gives the voltage at each node, and then the inward current at each. */
export const NODES_IN_PORT = NODES.length;

/** Each node's share in the mode at a frequency (Lagrange). */
export function nodeShares(ghz: number, { topGhz }: Frequencies): number[] {
  const at = Math.min(1, ghz / topGhz);
  return NODES.map((own) =>
    NODES.reduce((share, other) => (other === own ? share : (share * (at - other)) / (own - other)), 1),
  );
}

export interface Port {
  readonly meters: readonly [MeterBank, MeterBank];
  /** For each slab. */
  readonly sources: readonly MeterBank[];
  /** The share of a value that a step keeps, where the feed ends. */
  keeps(component: Edge['component'], j: number, k: number): number;
  /** At each node. */
  readonly ohms: readonly number[];
  readonly refractiveIndex: readonly number[];
}

/** Where the mode has less than this share of its greatest energy, a feed's end absorbs as open space does. */
const FAINT_SHARE = 1e-4;
/** The cosine of the angle at which open space absorbs best there, since stray waves arrive aslant. */
const SLANT = 0.8;

function portOf(
  lattice: Lattice,
  port: number,
  edges: readonly Edge[],
  modes: readonly Mode[],
  epsR: number,
) {
  const { mesh, counts, spacing, stepMm } = lattice;
  const map = memoryMap(counts);
  const [line, end, inward] = [mesh.portLines[port], port * (counts[0] - 1), port === 0 ? 1 : -1];
  const voltmeters = {
    words: Uint32Array.from(edges, (edge) => wordOf(map, { ...edge, i: line })),
    weights: Float32Array.from(modes.flatMap((mode) => [...mode.amperes])),
  };
  const faces = [line - 1, line].flatMap((i) =>
    edges.map(({ component, j, k }) => wordOf(map, { component: component === 'Ey' ? 'Hz' : 'Hy', i, j, k })),
  );
  const weights = modes.flatMap((mode) => {
    // The mean of the faces half a cell to either side falls short by the cosine of that half cell.
    const mean = 0.5 / Math.sqrt(1 - ((mode.radiansPerMm * spacing[0].cell[line]) / 2) ** 2);
    const each = edges.map(
      ({ component }, n) => (component === 'Ey' ? inward : -inward) * mean * mode.volts[n],
    );
    return [...each, ...each];
  });

  // Each edge is ended in the conductance that the mode has there, so that the end scatters none of it.
  const { volts, amperes } = modes[MIDDLE_NODE];
  const kept = (conductance: number, component: Edge['component'], k: number) =>
    1 / (1 + (stepMm * conductance) / (spacing[0].dual[end] * permittivityOf(lattice, component, k, epsR)));
  const open = (component: Edge['component'], k: number) =>
    SLANT * Math.sqrt(permittivityOf(lattice, component, k, epsR));
  const strongest = edges.reduce(
    (most, { capacitance }, n) => Math.max(most, capacitance * volts[n] ** 2),
    0,
  );
  const keeps = new Map<string, number>();
  const sources = Array.from({ length: counts[1] }, () => ({
    words: [] as number[],
    weights: [] as number[],
  }));
  for (const [n, { component, j, k, capacitance }] of edges.entries()) {
    const faint = FAINT_SHARE * strongest;
    const matched =
      (volts[n] * amperes[n] + faint * open(component, k)) / (capacitance * volts[n] ** 2 + faint);
    const share = kept(Math.max(0.2, matched), component, k);
    keeps.set(`${component} ${j} ${k}`, share);
    const charged = capacitance * spacing[0].dual[end] * permittivityOf(lattice, component, k, epsR);
    sources[j].words.push(wordOf(map, { component, i: end, j, k }));
    sources[j].weights.push((share * stepMm * amperes[n]) / charged);
  }
  return {
    meters: [voltmeters, { words: Uint32Array.from(faces), weights: Float32Array.from(weights) }] as const,
    sources: sources.map((each) => ({
      words: Uint32Array.from(each.words),
      weights: Float32Array.from(each.weights),
    })),
    keeps: (component: Edge['component'], j: number, k: number) =>
      keeps.get(`${component} ${j} ${k}`) ?? kept(open(component, k), component, k),
  };
}

/** No feed comes near this. A mode that passes it hardly touches the strip. */
const MOST_FEED_OHMS = 2000;

const isSame = (a: readonly Edge[], b: readonly Edge[]) =>
  a.length === b.length &&
  a.every((edge, n) => edge.j === b[n].j && Math.abs(edge.capacitance / b[n].capacitance - 1) < 1e-9);

/** The ports that a mesh holds. */
export function portsOf(
  lattice: Lattice,
  metalwork: Metalwork,
  dielectric: Dielectric,
  { topGhz }: Frequencies,
): Port[] {
  const sections = metalwork.feeds.map((_, port) => crossSection(lattice, metalwork, port));
  const modes: Mode[] = [];
  return sections.map((section, port) => {
    if (port === 0 || !isSame(section.edges, sections[0].edges)) {
      for (const [n, share] of NODES.entries()) {
        const ghz = share * topGhz;
        modes[n] = modeOf(lattice, section, permittivityAt(dielectric, ghz), ghz, modes[n - 1]);
      }
    }
    if (!modes.every(({ ohms }) => ohms < MOST_FEED_OHMS))
      throw new Error(
        `Port ${port + 1} is no microstrip: its plane must cut a feed over ground that spans the whole board.`,
      );
    return {
      ...portOf(lattice, port, section.edges, modes, dielectric.instantEpsR),
      ohms: modes.map((mode) => mode.ohms),
      refractiveIndex: modes.map((mode, n) => mode.radiansPerMm / radiansPerMm(NODES[n] * topGhz)),
    };
  });
}
