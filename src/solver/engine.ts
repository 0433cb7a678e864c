import type { MemoryMap } from './memory-map.ts';
import type { Trace } from './ring-down.ts';
import type { Tallies } from './tallies.ts';

/** Weighted sums of the same field values. Each sum's weights follow those of the one before. */
export interface MeterBank {
  readonly words: Uint32Array;
  readonly weights: Float32Array;
}

/** One run of the kernel, as plain data that can be posted to a worker. */
export interface FieldJob {
  readonly map: MemoryMap;
  readonly tables: Uint32Array;
  /** The tables are followed by the relaxations' states and the tallies, up to this many words in all. */
  readonly memoryWords: number;
  /** The byte addresses at which each slab's electric and then magnetic relaxations start, and the last one ends. */
  readonly relaxationsAt: Uint32Array;
  /** Makes the last node along x a perfect conductor, for the odd mode of a symmetric board. */
  readonly isShorted: boolean;
  /** For each slab: at each step, `pulse[step] * weight` is added to a word. */
  readonly sources: readonly MeterBank[];
  readonly pulse: Float32Array;
  /** For each slab. The meters, scouts and probes read their sums. */
  readonly tallies: readonly Tallies[];
  /** The ports' signals. */
  readonly meters: readonly MeterBank[];
  /** Words all over the board, which show the resonances that hardly reach a port. */
  readonly scouts: Uint32Array;
  /** Further words to record. */
  readonly probes: Uint32Array;
  readonly stepsPerRelaxation: number;
  readonly stepsPerSample: number;
  /** From this sample on, the fields only ring. */
  readonly ringingFrom: number;
  readonly leastSamples: number;
  readonly mostSamples: number;
  readonly settling: Settling;
}

/** When a run's answer has settled. */
export interface Settling {
  /** For each port, the driven one first: which signals are its voltage and its inward current. */
  readonly ports: readonly (readonly [number, number])[];
  /** The top frequency, in radians a sample. */
  readonly topTurn: number;
  /** How far the last port's outgoing wave may still move, as a share of the incident wave. */
  readonly tolerance: number;
}

export interface FieldRecord {
  /** The meters' signals, then the scouts'. */
  readonly meters: Trace;
  /** Each probe's whole record follows that of the one before. */
  readonly probes: Float32Array;
  /** False if the run was cut off. */
  readonly isSettled: boolean;
}

/** Runs a job somewhere, and reports how much of it is done. */
export type Engine = (job: FieldJob, onShare?: (share: number) => void) => Promise<FieldRecord>;
