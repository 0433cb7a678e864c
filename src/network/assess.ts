import type { Band, Spec } from '../spec/spec.ts';
import type { Allowance, Assessment, SpecLine, Verdict } from './assessment.ts';
import { bandSamples, largest, leakage, lossDb, reflection } from './band-samples.ts';
import { coverageFault, widestStepGhz } from './coverage.ts';
import { figures } from './figures.ts';
import type { Response } from './response.ts';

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
