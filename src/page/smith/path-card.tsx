import type { Elements } from '../../circuit/netlist.ts';
import { type SmithArc, smithPath } from '../../circuit/netlist.ts';
import { type Complex, decibels } from '../../maths/complex.ts';
import { fixed, short } from '../../text/numbers.ts';
import { Card } from '../controls/card.tsx';
import { Reading, ReadOut } from '../plots/read-out.tsx';
import { onChart, RADIUS, SmithChart, tracePath } from './smith-chart.tsx';

const ARMS = {
  right: { words: 'Out: shunt arm at port 2', symbol: 'b', ink: 's21' },
  series: { words: 'Across: series arm', symbol: 'x', ink: 's11' },
  left: { words: 'Back: shunt arm at port 1', symbol: 'b', ink: 'file-s21' },
} as const;

/** An arrowhead midway along an arc. */
function Arrow({ points }: { readonly points: readonly Complex[] }) {
  const middle = points.length >> 1;
  const [from, to] = [points[middle - 1], points[middle]].map(onChart);
  if (Math.hypot(to.x - from.x, to.y - from.y) * points.length < 16) return null;
  const degrees = (180 * Math.atan2(to.y - from.y, to.x - from.x)) / Math.PI;
  return <polygon points="5 0 -4 4 -4 -4" transform={`translate(${to.x} ${to.y}) rotate(${degrees})`} />;
}

const endOf = ({ points }: SmithArc) => points[points.length - 1];

/** The thesis's central idea: the π's three arms lead out from the chart's centre and back to it. */
export function PathCard({ elements, atGhz }: { readonly elements: Elements; readonly atGhz: number }) {
  const arcs = smithPath(elements, atGhz);
  const end = endOf(arcs[arcs.length - 1]);
  return (
    <Card title="The π-network’s path" aside="Matched where x = 2b / (1 + b²)">
      <SmithChart label={`The lumped circuit's path from the load at ${fixed(atGhz, 2)} GHz`}>
        <circle class="conductance" cx={-RADIUS / 2} r={RADIUS / 2} />
        {arcs.map(({ arm, points }) => (
          <g key={arm} class="trace" style={{ color: `var(--${ARMS[arm].ink})` }}>
            <path d={tracePath(points)} />
            <Arrow points={points} />
          </g>
        ))}
        <g class="trace">
          <circle class="start" r={4} />
          <circle cx={onChart(end).x} cy={onChart(end).y} r={4} />
        </g>
      </SmithChart>
      <ReadOut lead="Lumped circuit at" atGhz={atGhz} heads={[`S11 ${fixed(decibels(end), 1)} dB`]}>
        {arcs.map(({ arm, value }) => (
          <tr key={arm}>
            <th>{ARMS[arm].words}</th>
            <Reading
              ink={ARMS[arm].ink}
              dash={[]}
            >{`${ARMS[arm].symbol} = ${Math.abs(value) < 100 ? fixed(value, 2) : short(value, 3)}`}</Reading>
          </tr>
        ))}
      </ReadOut>
    </Card>
  );
}
