import type { SpecLine } from '../network/assessment.ts';
import type { Tolerances } from '../spec/spec.ts';

/** The 5th, 50th and 95th percentiles. */
export interface Spread {
  readonly lowDb: number;
  readonly medianDb: number;
  readonly highDb: number;
}

export interface YieldReport {
  /** The share of boards that meet every line, from 0 to 1. */
  readonly yield: number;
  readonly samples: number;
  /** How the tolerances were sampled, in words. */
  readonly distribution: string;
  readonly lines: readonly (Pick<SpecLine, 'kind' | 'fromGhz' | 'toGhz' | 'wantedDb'> &
    Spread & { readonly yield: number })[];
  /** The one that matters most comes first. */
  readonly tolerances: readonly {
    readonly name: keyof Tolerances;
    readonly limit: number;
    /** How much worst margin is lost with this one alone at its limit. */
    readonly costDb: number;
    /** The yield if this one were zero. */
    readonly yieldWithout: number;
  }[];
  /** For drawing the spread as a band. */
  readonly band: readonly { readonly frequencyGhz: number; readonly s11: Spread; readonly s21: Spread }[];
}
