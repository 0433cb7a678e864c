import type { Structure } from '../layout/board.ts';
import { abs, sub } from '../maths/complex.ts';
import type { Response } from '../network/response.ts';
import { centreGhz } from '../network/response.ts';
import { conductorLoss, skinOf } from './conductor-loss.ts';
import type { Engine, FieldRecord } from './engine.ts';
import { kernelTables } from './kernel-tables.ts';
import { type Lattice, latticeOf } from './lattice.ts';
import { type Site, wordOf } from './memory-map.ts';
import { type Coverage, coarseCellMm, type Mesh, meshFor } from './mesh.ts';
import { type Metalwork, metalworkOf } from './metalwork.ts';
import { type Meter, portMeters, portSource } from './port-meters.ts';
import { feedOhmsOf, type Matrix, portWaves } from './port-waves.ts';
import { ringDownOf } from './ring-down.ts';
import { requireSolvable } from './run-size.ts';
import { timingOf } from './timing.ts';
import type { Trace } from './trace.ts';

export interface SolveOptions extends Coverage {
  /** The cell size at copper edges. By default, the coarsest that resolves the board. */
  readonly cellMm?: number;
  /** A mesh to use again, so that a small change in the board gives a smooth change in the result. */
  readonly mesh?: Mesh;
  /** What S is taken against. By default, the feeds' own impedance. */
  readonly referenceOhms?: number;
  /** How far the energy must fall before the run stops. */
  readonly quietDb?: number;
  /** Further field values to record. */
  readonly watch?: (lattice: Lattice, metalwork: Metalwork) => readonly Site[];
  readonly onShare?: (share: number) => void;
}

export interface Solution {
  at(frequenciesGhz: readonly number[]): Response;
  /** How far the last third of the run moved S: a measure of what a longer run would still change. */
  driftAt(frequenciesGhz: readonly number[]): number[];
  /** `[run][port]`: the blend of the runs that is one watt into that port alone. */
  mixAt(frequencyGhz: number): Matrix;
  readonly feedOhms: number;
  readonly lattice: Lattice;
  readonly metalwork: Metalwork;
  readonly cells: number;
  /** The longer of the two runs. */
  readonly steps: number;
  /** How far the energy fell. Less than was asked for if the run was cut off. */
  readonly quietDb: number;
  /** The watched sites in each run. */
  readonly watched: readonly Trace[];
}

const PARAMETERS = ['s11', 's21', 's12', 's22'] as const;

/** Sums a record's first probes into their meters, and parts them from the rest. */
function split({ samples }: FieldRecord, meters: readonly Meter[], probes: number) {
  const count = samples.length / probes;
  const rest = probes - meters.flat().length;
  const [sums, watched] = [new Float32Array(count * meters.length), new Float32Array(count * rest)];
  for (let n = 0, at = 0; n < count; n++, at += rest) {
    for (const [m, meter] of meters.entries()) {
      sums[n * meters.length + m] = meter.reduce((sum, { weight }) => sum + weight * samples[at++], 0);
    }
    watched.set(samples.subarray(at, at + rest), n * rest);
  }
  return { sums, watched };
}

/** Finite differences in the time domain: drives each port in turn, both at once if the engine can. */
export async function solve(structure: Structure, options: SolveOptions, engine: Engine): Promise<Solution> {
  const mesh =
    options.mesh ?? meshFor(structure, options, options.cellMm ?? coarseCellMm(structure, options));
  const lattice = latticeOf(mesh, structure.substrate);
  requireSolvable(lattice, options);
  const metalwork = metalworkOf(lattice, structure);
  const lossGhz = centreGhz(options.passband);
  const packed = kernelTables(lattice, metalwork.sheets, conductorLoss(lattice, metalwork, lossGhz), lossGhz);
  const timing = timingOf(options, lattice.stepMm);
  const meters = metalwork.feeds.flatMap((feed, port) =>
    portMeters(lattice, port, structure.ports[port].yMm, feed),
  );
  const watched = options.watch?.(lattice, metalwork) ?? [];
  const sites = [...meters.flat(), ...watched];
  const probes = Uint32Array.from(sites, (site) => wordOf(packed.map, site));
  const quietShare = 10 ** (-(options.quietDb ?? 36) / 10);

  const shares = [0, 0];
  const records = await Promise.all(
    metalwork.feeds.map((feed, port) => {
      const sources = portSource(lattice, port, feed).map((site) => ({
        slab: site.j,
        word: wordOf(packed.map, site),
        weight: site.weight,
      }));
      return engine(
        { ...packed, ...timing, skin: skinOf(lattice, lossGhz), sources, probes, quietShare },
        (share) => {
          shares[port] = share;
          options.onShare?.((shares[0] + shares[1]) / 2);
        },
      );
    }),
  );

  const runs = records.map((each) => split(each, meters, probes.length));
  const intervalMm = timing.stepsPerSample * lattice.stepMm;
  const meterTraces = (share: number) => {
    const kept = runs.map(({ sums }) =>
      sums.subarray(0, meters.length * Math.round((share * sums.length) / meters.length)),
    );
    const ringDown = ringDownOf(kept, meters.length);
    return {
      runs: kept.map((samples): Trace => ({ samples, signals: meters.length, intervalMm, ringDown })),
      stepMm: lattice.stepMm,
    };
  };
  const traces = meterTraces(1);
  const feedOhms = feedOhmsOf(traces, options.passband);
  const wavesAt = (frequencyGhz: number, from = traces) =>
    portWaves(from, options.referenceOhms ?? feedOhms, frequencyGhz);
  return {
    at: (frequenciesGhz) =>
      frequenciesGhz.map((frequencyGhz) => {
        const { s11, s21, s12, s22 } = wavesAt(frequencyGhz);
        return { frequencyGhz, s11, s21, s12, s22 };
      }),
    driftAt(frequenciesGhz) {
      const shorter = meterTraces(2 / 3);
      return frequenciesGhz.map((frequencyGhz) => {
        const [whole, part] = [wavesAt(frequencyGhz), wavesAt(frequencyGhz, shorter)];
        return Math.max(...PARAMETERS.map((name) => abs(sub(whole[name], part[name]))));
      });
    },
    mixAt: (frequencyGhz) => wavesAt(frequencyGhz).mix,
    feedOhms,
    lattice,
    metalwork,
    cells: lattice.counts[0] * lattice.counts[1] * lattice.counts[2],
    steps: (Math.max(...records.map((each) => each.samples.length)) / probes.length) * timing.stepsPerSample,
    quietDb: -10 * Math.log10(Math.max(...records.map((each) => each.energyShare))),
    watched: runs.map((run, n) => ({ ...traces.runs[n], samples: run.watched, signals: watched.length })),
  };
}
