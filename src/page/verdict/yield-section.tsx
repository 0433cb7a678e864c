import type { ComponentChild } from 'preact';
import { fixed, percentText, rangeText } from '../../base/text/numbers.ts';
import { sentence } from '../../base/text/phrases.ts';
import { amountText, KINDS } from '../../spec/verdict/demands.ts';
import { mainTolerance, percentilesOf, type YieldReport } from '../../tuning/yield/sample-yield.ts';
import { limitText, TOLERANCE_WORDS } from '../../tuning/yield/tolerances.ts';
import { Card, Invitation, Section } from '../controls/card.tsx';
import { findYield } from '../state/actions.ts';
import type { Study } from '../state/study.ts';
import { LineName } from './margin-table.tsx';

function Table({
  heads,
  rows,
}: {
  readonly heads: readonly string[];
  readonly rows: readonly (readonly ComponentChild[])[];
}) {
  return (
    <table class="rows">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head}>{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th>{name}</th>
            {cells.map((cell, i) => (
              <td key={heads[i + 1]}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function YieldTables({ report }: { readonly report: YieldReport }) {
  const spreads = report.lines.map((line) => {
    const [low, median, high] = percentilesOf(line);
    const { decimals, unit } = KINDS[line.kind];
    return [
      <LineName key="name" line={line} />,
      amountText(line.kind, median),
      rangeText(low, high, decimals, unit),
      percentText(line.yield),
    ];
  });
  const costs = report.tolerances.map(({ name, limit, costDb, yieldWithout }) => [
    sentence(TOLERANCE_WORDS[name]),
    limitText(name, limit),
    `${fixed(costDb, 1)} dB`,
    percentText(yieldWithout),
  ]);
  return (
    <>
      <div class="pair">
        <Card title="Boards that meet the spec" aside={`of ${report.samples.toLocaleString('en')} sampled`}>
          <p class="headline">{percentText(report.yield)}</p>
          <Table heads={['Spec line', 'Median', '5–95 %', 'Yield']} rows={spreads} />
        </Card>
        <Card title="Tolerances" aside={mainTolerance(report) && 'The one that matters most comes first'}>
          <Table heads={['Tolerance', 'Limit', 'Margin lost', 'Yield without']} rows={costs} />
        </Card>
      </div>
      <p class="note">{report.distribution} The plots show the spread as a band.</p>
    </>
  );
}

export const YieldSection = ({ study: { design } }: { readonly study: Study }) => (
  <Section id="yield" title="Yield">
    {design.yield ? (
      <YieldTables report={design.yield} />
    ) : (
      <Invitation action="Estimate the yield" onClick={findYield}>
        Find the share of boards that meet the spec within the laminate’s and the fab’s tolerances, and which
        one matters most.
      </Invitation>
    )}
  </Section>
);
