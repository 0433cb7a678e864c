import type { MemoryMap, WeightedSums } from '../kernel/memory-map.ts';
import type { Boxcars } from './boxcar.ts';
import type { TimeSeries } from './linear-prediction.ts';

/** One run of the kernel, as plain data that can be posted to a worker. */
export interface FieldJob {
  readonly map: MemoryMap;
  readonly tables: Uint32Array;
  /** The tables are followed by the Debye poles' states and the boxcars, up to this many words in all. */
  readonly memoryWords: number;
  /** The byte addresses at which each slab's electric and then magnetic lossy rows start, and the last one ends. */
  readonly lossyRowsAt: Uint32Array;
  /** Makes the last node along x a perfect conductor, for the odd mode of a symmetric board. */
  readonly isShorted: boolean;
  /** For each slab: at each step, `pulse[step] * weight` is added to a word. */
  readonly sources: readonly WeightedSums[];
  readonly pulse: Float32Array;
  /** For each slab. Signals, monitors and probes are read through these filters. */
  readonly boxcars: readonly Boxcars[];
  /** The ports' modal voltages and currents. */
  readonly signals: readonly WeightedSums[];
  /** Field monitors all over the board. They show resonances that couple only weakly to the ports. */
  readonly monitors: Uint32Array;
  /** Further words to record. */
  readonly probes: Uint32Array;
  readonly stepsPerLossUpdate: number;
  readonly stepsPerSample: number;
  /** The first sample after the pulse: from here on the fields decay freely. */
  readonly ringingFrom: number;
  readonly leastSamples: number;
  readonly mostSamples: number;
  readonly settling: Settling;
}

/** The test of convergence that ends a run. */
export interface Settling {
  /** For each port, the driven one first: which signals are its voltage and its inward current. */
  readonly ports: readonly (readonly [number, number])[];
  /** The top frequency, in radians a sample. */
  readonly topOmega: number;
  /** How far the last port's outgoing wave may still move, as a share of the incident wave. */
  readonly tolerance: number;
  /** Where it must move less. */
  readonly strictBands: readonly {
    readonly fromOmega: number;
    readonly toOmega: number;
    readonly tolerance: number;
  }[];
}

export interface FieldRecord {
  /** The ports' signals, then the monitors'. */
  readonly signals: TimeSeries;
  /** Each probe's whole record follows that of the one before. */
  readonly probes: Float32Array;
  /** False if the run was cut off. */
  readonly isSettled: boolean;
}

/** Runs a job somewhere, and reports how much of it is done. */
export type Engine = (job: FieldJob, onShare?: (share: number) => void) => Promise<FieldRecord>;
