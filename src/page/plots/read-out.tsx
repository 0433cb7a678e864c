import { Check } from '../controls/choice.tsx';
import { fixed } from '../format.ts';
import type { Source } from '../state/study.ts';
import { type Chart, type Curve, valueAt } from './chart.ts';
import { isDrawn, switches, switchTo } from './source-switches.ts';

export const Swatch = ({ ink, dash }: Pick<Curve, 'ink' | 'dash'>) => (
  <svg class="swatch" viewBox="0 0 16 8" aria-hidden="true">
    <path d="M0 4h16" stroke={`var(--${ink})`} stroke-dasharray={dash.join(' ')} />
  </svg>
);

interface Props {
  readonly chart: Chart;
  readonly sources: readonly Source[];
  readonly atGhz: number;
}

/** A plot's legend, its switches and the values at its cursor. */
export function ReadOut({ chart, sources, atGhz }: Props) {
  const curvesOf = (source: Source) => chart.curves.filter((curve) => curve.source === source);
  const reading = (curve: Curve) => {
    const value = valueAt(curve, atGhz);
    return value === undefined ? '–' : `${fixed(value, chart.decimals)} ${chart.unit}`;
  };
  return (
    <table class="read-out">
      <thead>
        <tr>
          <th>
            At <output>{fixed(atGhz, 2)} GHz</output>
          </th>
          {curvesOf(sources[0]).map(({ quantity }) => (
            <th key={quantity}>{quantity}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {sources.map((source) => (
          <tr key={source.kind} class={isDrawn(source, sources) ? '' : 'off'}>
            <th>
              <Check checked={isDrawn(source, sources)} onChange={switchTo(source.kind)}>
                {source.label}
              </Check>
            </th>
            {curvesOf(source).map((curve) => (
              <td key={curve.quantity}>
                <div>
                  <Swatch ink={curve.ink} dash={curve.dash} />
                  {reading(curve)}
                </div>
              </td>
            ))}
          </tr>
        ))}
        {chart.ribbons.length > 0 && (
          <tr class={switches.value.spread === false ? 'off' : ''}>
            <th colSpan={3}>
              <Check checked={switches.value.spread ?? true} onChange={switchTo('spread')}>
                Spread over tolerances, 5–95 %
              </Check>
            </th>
          </tr>
        )}
      </tbody>
    </table>
  );
}
