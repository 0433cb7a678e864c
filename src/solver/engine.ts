import type { MemoryMap } from './memory-map.ts';

/** One run of the kernel, as plain data that can be posted to a worker. */
export interface FieldJob {
  readonly map: MemoryMap;
  readonly tables: Uint32Array;
  /** The share of the field that the wall at each end of x keeps in a step. */
  readonly wallDecays: readonly [number, number];
  /** How far the lagging current catches up in a step, and the share of the resistance that it bypasses. */
  readonly skin: { readonly rate: number; readonly share: number };
  /** At each step, `pulse[step] * weight` is added to a word of a slab. */
  readonly sources: readonly { readonly slab: number; readonly word: number; readonly weight: number }[];
  readonly pulse: Float32Array;
  /** The words to record. */
  readonly probes: Uint32Array;
  readonly stepsPerSample: number;
  readonly mostSamples: number;
  /** The run stops when the energy has fallen to this share of its peak. */
  readonly quietShare: number;
}

export interface FieldRecord {
  /** Every probe at the first sample, then at the second, and so on. */
  readonly samples: Float32Array;
  /** The energy at the end, as a share of its peak. */
  readonly energyShare: number;
}

/** Runs a job somewhere, and reports how much of it is done. */
export type Engine = (job: FieldJob, onShare?: (share: number) => void) => Promise<FieldRecord>;
