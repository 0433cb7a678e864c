import type { Band } from '../spec/spec.ts';

export type Verdict = 'met' | 'not met' | 'unverified';

/** How far a response may be from the truth. */
export interface Allowance {
  /** The response may lie higher or lower by this share of the frequency. */
  readonly frequencyShare: number;
  /** Added to |S11| and |S22|. */
  readonly reflection: number;
  /** Taken off the rejection. */
  readonly rejectionDb: number;
}

/** One line of the spec, against a response. */
export interface SpecLine extends Band {
  readonly kind: 'return loss' | 'rejection';
  readonly wantedDb: number;
  /** False where the response leaves out some of the band. */
  readonly covered: boolean;
  /** Absent where the response has nothing in the band. */
  readonly worst?: {
    readonly gotDb: number;
    readonly atGhz: number;
    /** Got, less wanted. */
    readonly marginDb: number;
    /** The margin that is left after the allowance. */
    readonly safeMarginDb: number;
  };
}

/** Each is absent where the response does not show it. */
export interface Figures {
  readonly low3dbGhz?: number;
  readonly high3dbGhz?: number;
  readonly bestInsertionLossDb?: number;
  readonly worstInsertionLossDb?: number;
  readonly leastGroupDelayNs?: number;
  readonly mostGroupDelayNs?: number;
}

export interface Assessment {
  /** "not met" if a safe margin is negative, else "unverified" if a band is not covered, else "met". */
  readonly verdict: Verdict;
  /** The passband, then the stopbands in the spec's order. */
  readonly lines: readonly SpecLine[];
  readonly figures: Figures;
}
