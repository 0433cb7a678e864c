// Turns a meshed structure into plain data that a worker can step through time.

import type { Structure } from '../../board/layout/board.ts';
import type { Band } from '../../rf/network/response.ts';
import { wordOf } from '../kernel/memory-map.ts';
import type { Conductors } from '../materials/conductors.ts';
import { barrelLoss, conductorLoss, dielectricLoss } from '../materials/losses.ts';
import type { DebyeDielectric } from '../materials/media.ts';
import type { Frequencies } from '../mesh/frequencies.ts';
import { radiansPerMm } from '../mesh/frequencies.ts';
import type { Lattice, Site } from '../mesh/lattice.ts';
import type { Port } from '../ports/ports.ts';
import { endDecays, LAUNCHED_MODE, MODES_IN_PORT } from '../ports/ports.ts';
import { boxcarsFrom } from './boxcar.ts';
import type { FieldJob } from './engine.ts';
import { kernelTables } from './kernel-tables.ts';
import { monitorSites } from './monitors.ts';
import { pulseOf, timingOf } from './run-size.ts';

/** A structure, made ready to solve. */
export interface Setup {
  /** As `betweenPlanes` gives it. */
  readonly structure: Structure;
  readonly lattice: Lattice;
  readonly conductors: Conductors;
  readonly ports: readonly Port[];
  /** Further field values to record. */
  readonly watched: readonly Site[];
}

export interface Tolerances {
  /** A run ends when S21 moves by less than this. */
  readonly tolerance?: number;
  /** A wider tolerance, which holds outside some bands. */
  readonly loosened?: { readonly tolerance: number; readonly outside: readonly Band[] };
}

/** The two runs of a solve. */
export function jobsFor(
  { structure: { vias }, lattice, conductors, ports, watched }: Setup,
  dielectrics: readonly DebyeDielectric[],
  options: Frequencies & Tolerances,
): FieldJob[] {
  const timing = timingOf(lattice, options);
  const epsRs = dielectrics.map((each) => each.instantEpsR);
  const packed = kernelTables(lattice, {
    loadings: conductors.sheets,
    losses: [
      ...dielectricLoss(lattice, dielectrics),
      ...conductorLoss(lattice, conductors, options),
      ...barrelLoss(lattice, vias, options),
    ],
    epsRs,
    endDecay: endDecays(lattice, ports, epsRs),
    stepsPerLossUpdate: timing.stepsPerLossUpdate,
  });
  const boxcars = boxcarsFrom(packed.map, packed.memoryWords);
  const wordsOf = (sites: readonly Site[]) =>
    boxcars.of(Uint32Array.from(sites, (site) => wordOf(packed.map, site)));
  const common = {
    ...packed,
    ...timing,
    pulse: pulseOf(lattice, options),
    signals: ports
      .flatMap((port) => port.signals)
      .map((bank) => ({ ...bank, words: boxcars.of(bank.words) })),
    monitors: wordsOf(monitorSites(lattice, conductors)),
    probes: wordsOf(watched),
    boxcars: boxcars.slabs,
    memoryWords: boxcars.endWord(),
  };
  const portSignals = ports.map(
    (_, port) =>
      [2 * port * MODES_IN_PORT + LAUNCHED_MODE, (2 * port + 1) * MODES_IN_PORT + LAUNCHED_MODE] as const,
  );
  const { topGhz, tolerance = 0.001, loosened = { tolerance, outside: [] } } = options;
  const omegaOf = (ghz: number) =>
    radiansPerMm(Math.min(ghz, topGhz)) * timing.stepsPerSample * lattice.stepMm;
  return [0, 1].map((run) => ({
    ...common,
    sources: (ports[run] ?? ports[0]).sources,
    isShorted: run >= ports.length,
    settling: {
      ports: run === 0 ? portSignals : portSignals.toReversed(),
      topOmega: omegaOf(topGhz),
      tolerance: loosened.tolerance,
      strictBands: loosened.outside.map(({ fromGhz, toGhz }) => ({
        fromOmega: omegaOf(fromGhz),
        toOmega: omegaOf(toGhz),
        tolerance,
      })),
    },
  }));
}
