import type { Assessment } from '../network/assessment.ts';

/** A 3 dB edge of the result, against the prediction's. */
export interface EdgeShift {
  readonly edge: 'low' | 'high';
  readonly predictedGhz: number;
  readonly gotGhz: number;
  /** Got, less predicted. */
  readonly shiftGhz: number;
  readonly shiftPercent: number;
}

/** A result from an analyser or another solver, against the spec and our prediction. */
export interface Comparison extends Assessment {
  /** Over as much of the passband as the file shows, and null if that is none of it. */
  readonly worstReturnLossDb: number | null;
  /** What the shifts are taken against. */
  readonly prediction: 'full-wave simulation' | 'circuit model';
  /** The edges that both the result and the prediction show. */
  readonly edges: readonly EdgeShift[];
  /** The permittivity that would move both edges as they moved. Absent unless the response is simply shifted. */
  readonly explainingEpsR?: number;
  /** Sentences to show with the figures: uncovered bands, doubts about the file, and what the shift means. */
  readonly notes: readonly string[];
}
