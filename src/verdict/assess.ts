import type { Band, Response } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { bandSamples, largest, leakage, lossDb, reflection } from './band-samples.ts';
import { coverageFault, widestStepGhz } from './coverage.ts';
import type { Figures } from './figures.ts';
import { figures } from './figures.ts';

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

export interface Assessment {
  /** "not met" if a safe margin is negative, else "unverified" if a band is not covered, else "met". */
  readonly verdict: Verdict;
  /** The passband, then the stopbands in the spec's order. */
  readonly lines: readonly SpecLine[];
  readonly figures: Figures;
}

const NO_ALLOWANCE: Allowance = { frequencyShare: 0, reflection: 0, rejectionDb: 0 };

type Demand = Omit<SpecLine, 'covered' | 'worst'>;

const widen = ({ fromGhz, toGhz }: Band, share: number): Band => ({
  fromGhz: fromGhz * (1 - share),
  toGhz: toGhz * (1 + share),
});

function judge(demand: Demand, passband: Band, response: Response, allowance: Allowance): SpecLine {
  const isReflection = demand.kind === 'return loss';
  const samplesOver = (band: Band) =>
    bandSamples(response, band, widestStepGhz(demand, passband), isReflection ? reflection : leakage);
  const samples = samplesOver(demand);
  if (samples.length === 0) return { ...demand, covered: false };

  const worst = largest(samples);
  const widened = largest([worst, ...samplesOver(widen(demand, allowance.frequencyShare))]).magnitude;
  const safeDb = isReflection
    ? lossDb(widened + allowance.reflection)
    : lossDb(widened) - allowance.rejectionDb;
  const gotDb = lossDb(worst.magnitude);
  return {
    ...demand,
    covered: coverageFault(response, demand, passband) === undefined,
    worst: {
      gotDb,
      atGhz: worst.atGhz,
      marginDb: gotDb - demand.wantedDb,
      safeMarginDb: safeDb - demand.wantedDb,
    },
  };
}

function verdictOf(lines: readonly SpecLine[]): Verdict {
  if (!lines.every(({ worst }) => worst === undefined || worst.safeMarginDb >= 0)) return 'not met';
  return lines.every((line) => line.covered) ? 'met' : 'unverified';
}

/** Judges a response against each line of a spec, at both ports and in both directions. */
export function assess(spec: Spec, response: Response, allowance = NO_ALLOWANCE): Assessment {
  const { returnLossDb, ...passband } = spec.passband;
  const demands: Demand[] = [
    { kind: 'return loss', ...passband, wantedDb: returnLossDb },
    ...spec.stopbands.map(
      ({ rejectionDb, ...band }): Demand => ({ kind: 'rejection', ...band, wantedDb: rejectionDb }),
    ),
  ];
  const lines = demands.map((demand) => judge(demand, passband, response, allowance));
  return { verdict: verdictOf(lines), lines, figures: figures(response, passband) };
}
