import { decibels } from '../../maths/complex.ts';
import type { Band, Scattering } from '../../network/response.ts';
import { groupDelayNs } from '../../network/response.ts';
import { short } from '../../text/numbers.ts';
import { DEMAND_KINDS, type Demand } from '../../verdict/demands.ts';
import type { Source, Study } from '../state/study.ts';
import type { Chart, Curve, Limit, Range, Ribbon } from './chart.ts';

type Parameter = 's11' | 's21' | 's22';

/** Colour tells the quantity and the dash tells the source. The assessed source is solid. */
export function pen({ sources }: Study, source: Source, parameter: Parameter): Pick<Curve, 'ink' | 'dash'> {
  if (source.kind === 'overlay') return { ink: `file-${parameter}`, dash: [] };
  return { ink: parameter, dash: source === sources[0] ? [] : source.kind === 'lumped' ? [1.5, 3] : [6, 3] };
}

const curve = (study: Study, source: Source, parameter: Parameter): Curve => ({
  source,
  quantity: parameter.toUpperCase(),
  ...pen(study, source, parameter),
  frequenciesGhz: source.response.map(({ frequencyGhz }) => frequencyGhz),
  values: source.response.map((point) => decibels(point[parameter])),
});

function ribbons({ design }: Study, ...parameters: ('s11' | 's21')[]): Ribbon[] {
  const band = design.yield?.band;
  if (!band) return [];
  return parameters.map((ink) => ({
    ink,
    points: band.map((at) => ({ frequencyGhz: at.frequencyGhz, ...at[ink] })),
  }));
}

function limits({ assessment }: Study, ...kinds: Demand['kind'][]): Limit[] {
  return assessment.lines
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ kind, fromGhz, toGhz, wantedDb }) => {
      const [ink, isFloor] = [kind === 'return loss' ? 's11' : 's21', kind === 'insertion loss'] as const;
      const label = `${ink.toUpperCase()} ${isFloor ? '≥' : '≤'} ${short(-wantedDb)} dB`;
      return { fromGhz, toGhz, ink, isFloor, level: -wantedDb, label };
    });
}

const floorDb = (shown: readonly Limit[], belowDb: number) =>
  10 * Math.floor((Math.min(...shown.map(({ level }) => level)) - belowDb) / 10);

/** Room for the assessed curve's peak and for every curve's median: a measurement has its fixture's delay too. */
function delayRange(delays: readonly Curve[], { fromGhz, toGhz }: Band): Range {
  const inBand = delays.map(({ frequenciesGhz, values }) =>
    values.filter((_, i) => frequenciesGhz[i] >= fromGhz && frequenciesGhz[i] <= toGhz).sort((a, b) => a - b),
  );
  return [0, 1.5 * Math.max(0.01, ...inBand[0], ...inBand.map((values) => values[values.length >> 1] ?? 0))];
}

const curves = (study: Study, ...parameters: Parameter[]) =>
  study.sources.flatMap((source) => parameters.map((parameter) => curve(study, source, parameter)));

/** A verdict is on the worse direction, so a result's figures can only be found on the plot with both. */
function fromPort2(study: Study): Curve[] {
  const results = study.sources.filter(({ kind }) => kind === 'simulation' || kind === 'overlay');
  const hairline = (source: Source, like: Parameter, parameter: keyof Scattering): Curve => ({
    ...curve(study, source, like),
    quantity: parameter.toUpperCase(),
    values: source.response.map((point) => decibels(point[parameter])),
    hairline: true,
  });
  return results.flatMap((source) => [hairline(source, 's11', 's22'), hairline(source, 's21', 's12')]);
}

/** S11 and S21 over every band, against the spec's mask. */
export function maskChart(study: Study): Chart {
  const { passband, stopbands } = study.design.spec;
  const mask = limits(study, ...DEMAND_KINDS);
  return {
    title: 'Response against the spec',
    unit: 'dB',
    decimals: 1,
    passband,
    xRange: [0, Math.max(1.3 * passband.toGhz, ...stopbands.map(({ toGhz }) => 1.04 * toGhz))],
    yRange: [floorDb(mask, 25), 2],
    curves: [...curves(study, 's11', 's21'), ...fromPort2(study)],
    limits: mask,
    ribbons: ribbons(study, 's11', 's21'),
  };
}

/** Transmission, reflection and group delay, a little past each edge of the passband. */
export function passbandCharts(study: Study): Chart[] {
  const { passband } = study.design.spec;
  const { fromGhz, toGhz } = passband;
  const mask = limits(study, 'return loss');
  const passed = curves(study, 's21');
  const delays = passed.map((each) => ({
    ...each,
    quantity: 'Delay',
    values: groupDelayNs(each.source.response),
  }));
  const spareGhz = 0.14 * (toGhz - fromGhz);
  const xRange: Range = [Math.max(0, fromGhz - spareGhz), toGhz + spareGhz];
  const detail = { passband, xRange, unit: 'dB', decimals: 1, limits: [], ribbons: [] };
  const { bestInsertionLossDb = 0, worstInsertionLossDb = 0 } = study.assessment.figures;
  const worstLossDb = Math.max(
    Math.min(worstInsertionLossDb, bestInsertionLossDb + 9, 40),
    passband.insertionLossDb ?? 0,
  );
  return [
    {
      ...detail,
      title: 'Transmission',
      decimals: 2,
      yRange: [-Math.max(3, Math.ceil(worstLossDb + 1)), 0.1],
      curves: passed,
      limits: limits(study, 'insertion loss'),
      ribbons: ribbons(study, 's21'),
    },
    {
      ...detail,
      title: 'Reflection',
      yRange: [floorDb(mask, 15), 1],
      curves: curves(study, 's11', 's22'),
      limits: mask,
      ribbons: ribbons(study, 's11'),
    },
    {
      ...detail,
      title: 'Group delay',
      unit: 'ns',
      decimals: 3,
      yRange: delayRange(delays, passband),
      curves: delays,
    },
  ];
}
