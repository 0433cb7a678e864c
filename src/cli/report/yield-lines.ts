import { describeLine } from '../../network/describe.ts';
import { short } from '../../page/format.ts';
import type { Tolerances } from '../../spec/spec.ts';
import type { YieldReport } from '../../tuner/yield-report.ts';
import { db, percent } from './figures.ts';
import { table } from './table.ts';

const TOLERANCES: Readonly<Record<keyof Tolerances, string>> = {
  epsR: 'permittivity',
  heightMm: 'substrate height',
  etchMm: 'etch',
  registrationMm: 'registration',
  drillPositionMm: 'drill position',
};

export function yieldLines(report: YieldReport): string[] {
  const spreads = report.lines.map((line) => [
    describeLine(line),
    ...[line.wantedDb, line.lowDb, line.medianDb, line.highDb].map(db),
    percent(line.yield),
  ]);
  const costs = report.tolerances.map(({ name, limit, costDb, yieldWithout }) => [
    TOLERANCES[name],
    `±${short(limit)}${name.endsWith('Mm') ? ' mm' : ''}`,
    db(costDb),
    percent(yieldWithout),
  ]);
  return [
    `Yield: ${percent(report.yield)} of ${report.samples.toLocaleString('en')} sampled boards meet the spec.`,
    report.distribution,
    '',
    ...table([['', 'wanted', '5th percentile', 'median', '95th', 'yield'], ...spreads]),
    '',
    ...table([['tolerance', 'limit', 'margin lost at the limit', 'yield without it'], ...costs]),
    '',
    ...costs.slice(0, 1).map(([name]) => `The tolerance that matters most is ${name}.`),
  ];
}
