import type { Dimensions } from '../layout/dimensions.ts';
import type { Allowance, Verdict } from '../network/assessment.ts';
import type { Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import type { Elements } from '../synthesis/elements.ts';
import type { YieldReport } from '../tuner/yield-report.ts';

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

/** What a long job is doing. */
export interface Progress {
  readonly stage: string;
  /** Counts the stage's solver runs, from 1. */
  readonly step: number;
  /** How much of the current run is done, from 0 to 1. */
  readonly share: number;
  /** Of the best board so far. */
  readonly worstMarginDb?: number;
  /** The best board so far, while tuning. */
  readonly dimensions?: Dimensions;
}

export interface JobOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Abort this, then stop the engine so that its pending runs reject. */
  readonly signal?: AbortSignal;
}
