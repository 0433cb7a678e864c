// A port launches its feed's mode, absorbs it, and reads its waves by projecting a whole cross-section on it.
import type { WeightedSums } from '../kernel/memory-map.ts';
import { memoryMap, wordOf } from '../kernel/memory-map.ts';
import type { Conductors } from '../materials/conductors.ts';
import type { Feed } from '../materials/feeds.ts';
import { type DebyeDielectric, permittivityAt } from '../materials/media.ts';
import { type Frequencies, radiansPerMm } from '../mesh/frequencies.ts';
import { type Component, type Lattice, permittivityOf } from '../mesh/lattice.ts';
import { nodeAt } from '../mesh/port-planes.ts';
import { type Branch, crossSection } from './cross-section.ts';
import { requireOwnMode, requireStrip } from './feed-faults.ts';
import { type Mode, matrixFor, modeOf } from './feed-mode.ts';

/** The mode is found at these shares of the top frequency (Chebyshev nodes), and interpolated between them. */
const MODE_FREQUENCIES = [0.01, 0.15, 0.5, 0.85, 1];
/** Which of those modes is launched and absorbed. */
export const LAUNCHED_MODE = 2;

/** A port gives the voltage of each mode, and then the inward current of each. */
export const MODES_IN_PORT = MODE_FREQUENCIES.length;

/** Each mode's weight at a frequency, by Lagrange interpolation. */
export function modeWeights(ghz: number, { topGhz }: Frequencies): number[] {
  const at = Math.min(1, ghz / topGhz);
  return MODE_FREQUENCIES.map((own) =>
    MODE_FREQUENCIES.reduce(
      (share, other) => (other === own ? share : (share * (at - other)) / (own - other)),
      1,
    ),
  );
}

export interface Port {
  readonly signals: readonly [WeightedSums, WeightedSums];
  /** For each slab. */
  readonly sources: readonly WeightedSums[];
  /** The decay factors, per step, that match an end of x to the feed, by `keyOf`. */
  readonly decays: ReadonlyMap<number, number>;
  /** For each mode. */
  readonly ohms: readonly number[];
  readonly refractiveIndex: readonly number[];
}

/** Where the mode has less than this share of its greatest energy, a feed's end absorbs as open space does. */
const FAINT_SHARE = 1e-4;
/** The cosine of the angle at which open space absorbs best there, since stray waves arrive aslant. */
const SLANT = 0.8;

const keyOf = ({ counts }: Lattice, end: number, component: Component, j: number, k: number) =>
  4 * (j * counts[2] + k) + 2 * end + Number(component === 'Ez');

/** The decay factor, per step, of an edge in a resistive sheet that ends a cell of this depth. */
const sheetDecay = ({ stepMm }: Lattice, conductance: number, depthMm: number, epsR: number) =>
  1 / (1 + (stepMm * conductance) / (depthMm * epsR));

/** Gives the decay factor, per step, of each edge at the low or the high end of x. */
export function endDecays(lattice: Lattice, ports: readonly Port[], epsRs: readonly number[]) {
  const { mesh, counts, spacing } = lattice;
  const matched = new Map(ports.flatMap(({ decays }) => [...decays]));
  return (end: number, component: Component, j: number, k: number): number => {
    if (mesh.boundaries[0][end] === 'mirror') return 1;
    const epsR = permittivityOf(lattice, component, k, epsRs);
    return (
      matched.get(keyOf(lattice, end, component, j, k)) ??
      sheetDecay(lattice, SLANT * Math.sqrt(epsR), spacing[0].dual[end * (counts[0] - 1)], epsR)
    );
  };
}

/** Arrays of one length, end to end. */
function joined(parts: readonly Float64Array[]): Float32Array {
  const whole = new Float32Array(parts.length * parts[0].length);
  for (const [n, part] of parts.entries()) whole.set(part, n * part.length);
  return whole;
}

function portOf(
  lattice: Lattice,
  feed: Feed,
  edges: readonly Branch[],
  modes: readonly Mode[],
  epsRs: readonly number[],
) {
  const { counts, spacing, stepMm } = lattice;
  const map = memoryMap(counts);
  const { along, outward, line } = feed;
  const wordAt = (component: Component, alongLine: number, edge: Branch) =>
    wordOf(map, { component, ...nodeAt(feed, alongLine, edge.line), k: edge.k });
  const voltmeters = {
    words: Uint32Array.from(edges, (edge) => wordAt(edge.component, line, edge)),
    weights: joined(modes.map((mode) => mode.amperes)),
  };
  const faces = [line - 1, line].flatMap((cell) => edges.map((edge) => wordAt(edge.face, cell, edge)));
  // The power along x is Ey Hz - Ez Hy, and along y it is Ez Hx - Ex Hz.
  const upright = along === 0 ? outward : -outward;
  const weights = modes.flatMap((mode) => {
    // The mean of the faces half a cell to either side falls short by the cosine of that half cell.
    const mean = 0.5 / Math.sqrt(1 - ((mode.radiansPerMm * spacing[along].cell[line]) / 2) ** 2);
    const each = mode.volts.map(
      (volts, n) => (edges[n].component === 'Ez' ? upright : -upright) * mean * volts,
    );
    return [each, each];
  });

  // Each edge is terminated in the mode's local wave admittance, so that the mode is not reflected. The kernel can
  // do that only along x. A feed along y ends in the plain absorbing boundary, whose echo the two runs take out.
  const { volts, amperes } = modes[LAUNCHED_MODE];
  const end = Number(outward > 0);
  const endLine = end * (counts[along] - 1);
  const depthMm = spacing[along].dual[endLine];
  const strongest = edges.reduce(
    (most, { capacitance }, n) => Math.max(most, capacitance * volts[n] ** 2),
    0,
  );
  const decays = new Map<number, number>();
  const sources = Array.from({ length: counts[1] }, () => ({
    words: [] as number[],
    weights: [] as number[],
  }));
  for (const [n, edge] of edges.entries()) {
    const { component, k, capacitance } = edge;
    const { j } = nodeAt(feed, endLine, edge.line);
    const epsR = permittivityOf(lattice, component, k, epsRs);
    const [faint, open] = [FAINT_SHARE * strongest, SLANT * Math.sqrt(epsR)];
    const matched = (volts[n] * amperes[n] + faint * open) / (capacitance * volts[n] ** 2 + faint);
    const share = sheetDecay(lattice, along === 0 ? Math.max(0.2, matched) : Math.sqrt(epsR), depthMm, epsR);
    if (along === 0) decays.set(keyOf(lattice, end, component, j, k), share);
    const charged = capacitance * depthMm * epsR;
    sources[j].words.push(wordAt(component, endLine, edge));
    sources[j].weights.push((share * stepMm * amperes[n]) / charged);
  }
  return {
    signals: [voltmeters, { words: Uint32Array.from(faces), weights: joined(weights) }] as const,
    sources: sources.map((each) => ({
      words: Uint32Array.from(each.words),
      weights: Float32Array.from(each.weights),
    })),
    decays,
  };
}

const isSame = (a: readonly Branch[], b: readonly Branch[]) =>
  a.length === b.length &&
  a.every((edge, n) => edge.line === b[n].line && Math.abs(edge.capacitance / b[n].capacitance - 1) < 1e-9);

/** The ports that a mesh holds. */
export function portsOf(
  lattice: Lattice,
  conductors: Conductors,
  dielectrics: readonly DebyeDielectric[],
  { topGhz }: Frequencies,
): Port[] {
  const { feeds } = conductors;
  for (const [port, feed] of feeds.entries()) requireStrip(lattice, feed, port);
  const sections = feeds.map((_, port) => crossSection(lattice, conductors, port));
  const modes: Mode[] = [];
  return sections.map((section, port) => {
    if (port === 0 || !isSame(section.edges, sections[0].edges)) {
      const matrix = matrixFor(section);
      for (const [n, share] of MODE_FREQUENCIES.entries()) {
        const ghz = share * topGhz;
        modes[n] = modeOf(
          lattice,
          section,
          dielectrics.map((each) => permittivityAt(each, ghz)),
          ghz,
          modes[n - 1],
          matrix,
        );
        requireOwnMode(lattice, feeds[port], port, section, modes[n]);
      }
    }
    return {
      ...portOf(
        lattice,
        feeds[port],
        section.edges,
        modes,
        dielectrics.map((each) => each.instantEpsR),
      ),
      ohms: modes.map((mode) => mode.ohms),
      refractiveIndex: modes.map((mode, n) => mode.radiansPerMm / radiansPerMm(MODE_FREQUENCIES[n] * topGhz)),
    };
  });
}
