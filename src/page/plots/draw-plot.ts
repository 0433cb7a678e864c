import uPlot from 'uplot';
import { short } from '../../text/numbers.ts';
import { themeColour } from '../state/appearance.ts';
import { type Chart, valueAt } from './chart.ts';
import { drawBackdrop } from './draw-backdrop.ts';

interface Sheet {
  readonly width: number;
  readonly height: number;
  /** Print needs more dots than a screen, so its plot is drawn larger and shrunk. */
  readonly zoom: number;
}

/** Draws a chart with uPlot. Dragging zooms, and a double click returns. */
export function drawPlot(
  host: HTMLElement,
  chart: Chart,
  sheet: Sheet,
  onCursor: (atGhz: number) => void,
): uPlot {
  const { zoom } = sheet;
  const pixel = zoom * devicePixelRatio;
  const axis = (sizePx: number, spacePx: number, unit: string): uPlot.Axis => ({
    size: sizePx * zoom,
    space: spacePx * zoom,
    gap: 4 * zoom,
    font: `${11 * zoom}px ${themeColour('font')}`,
    stroke: themeColour('muted'),
    grid: { stroke: themeColour('grid'), width: zoom },
    ticks: { show: false },
    // The unit stands with the last figure, where it takes no room from the plot.
    values: (_, splits) =>
      splits.map((value, i) => short(value, 6) + (i === splits.length - 1 ? ` ${unit}` : '')),
  });
  const options: uPlot.Options = {
    width: sheet.width * zoom,
    height: sheet.height * zoom,
    padding: [8 * zoom, 18 * zoom, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: { x: { time: false }, y: { range: [...chart.yRange] } },
    axes: [axis(24, 52, 'GHz'), axis(chart.unit === 'ns' ? 50 : 40, 30, chart.unit)],
    series: [
      {},
      ...chart.curves.map(({ ink, dash, hairline }) => ({
        stroke: themeColour(ink),
        width: (hairline ? 0.75 : dash.length > 0 ? 1.25 : 1.75) * zoom,
        alpha: hairline ? 0.6 : 1,
        dash: dash.map((length) => length * pixel),
        spanGaps: true,
        pxAlign: 0,
        points: { show: false },
      })),
    ],
    hooks: {
      drawAxes: [(plot) => drawBackdrop(plot, chart, pixel)],
      setCursor: [
        (plot) => {
          const { left = -1 } = plot.cursor;
          if (left >= 0) onCursor(plot.posToVal(left, 'x'));
        },
      ],
    },
  };
  return new uPlot(options, alignedData(chart), host);
}

/** uPlot spans its data, so the curves are cut to the chart's range and that range's ends are added. */
function alignedData({ curves, xRange: [fromGhz, toGhz] }: Chart): uPlot.AlignedData {
  const tables = curves.map((curve): uPlot.AlignedData => {
    const inside = curve.frequenciesGhz.filter((atGhz) => atGhz > fromGhz && atGhz < toGhz);
    const first = curve.frequenciesGhz.indexOf(inside[0]);
    const values = curve.values.slice(first, first + inside.length);
    return [
      [fromGhz, ...inside, toGhz],
      [valueAt(curve, fromGhz), ...values, valueAt(curve, toGhz)],
    ];
  });
  return tables.length > 0 ? uPlot.join(tables) : [[fromGhz, toGhz]];
}
