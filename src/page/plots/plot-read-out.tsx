import { fixed } from '../../text/numbers.ts';
import type { Source } from '../state/study.ts';
import { type Chart, type Curve, valueAt } from './chart.ts';
import { Reading, ReadOut, SwitchRow } from './read-out.tsx';
import { isDrawn, switches } from './source-switches.ts';

interface Props {
  readonly chart: Chart;
  readonly sources: readonly Source[];
  readonly atGhz: number;
}

export function PlotReadOut({ chart, sources, atGhz }: Props) {
  const curvesOf = (source: Source) =>
    chart.curves.filter((curve) => curve.source === source && !curve.hairline);
  const text = (curve: Curve) => {
    const value = valueAt(curve, atGhz);
    return value === undefined ? '–' : `${fixed(value, chart.decimals)} ${chart.unit}`;
  };
  return (
    <ReadOut atGhz={atGhz} heads={curvesOf(sources[0]).map(({ quantity }) => quantity)}>
      {sources.map((source) => (
        <SwitchRow key={source.kind} kind={source.kind} label={source.label} drawn={isDrawn(source, sources)}>
          {curvesOf(source).map((curve) => (
            <Reading key={curve.quantity} ink={curve.ink} dash={curve.dash}>
              {text(curve)}
            </Reading>
          ))}
        </SwitchRow>
      ))}
      {chart.ribbons.length > 0 && (
        <SwitchRow
          kind="spread"
          label="Spread over tolerances, 5–95 %"
          drawn={switches.value.spread ?? true}
        />
      )}
    </ReadOut>
  );
}
