import { percentText } from '../../base/text/numbers.ts';
import { amountText, describeLine, wantedOf } from '../../spec/verdict/demands.ts';
import { mainTolerance, percentilesOf, type YieldReport } from '../../tuning/yield/sample-yield.ts';
import { limitText, TOLERANCE_WORDS } from '../../tuning/yield/tolerances.ts';
import { db, table } from './table.ts';

export function yieldLines(report: YieldReport): string[] {
  const spreads = report.lines.map((line) => [
    describeLine(line),
    ...[wantedOf(line), ...percentilesOf(line)].map((amount) => amountText(line.kind, amount)),
    percentText(line.yield),
  ]);
  const costs = report.tolerances.map(({ name, limit, costDb, yieldWithout }) => [
    TOLERANCE_WORDS[name],
    limitText(name, limit),
    db(costDb),
    percentText(yieldWithout),
  ]);
  const main = mainTolerance(report);
  return [
    `Yield: ${percentText(report.yield)} of ${report.samples.toLocaleString('en')} sampled boards meet the spec.`,
    report.distribution,
    '',
    ...table([['', 'wanted', '5th percentile', 'median', '95th', 'yield'], ...spreads]),
    '',
    ...table([['tolerance', 'limit', 'margin lost at the limit', 'yield without it'], ...costs]),
    '',
    main
      ? `The tolerance that matters most is ${TOLERANCE_WORDS[main]}.`
      : 'No one tolerance costs any margin or yield.',
  ];
}
