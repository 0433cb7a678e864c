import type uPlot from 'uplot';
import { themeColour } from '../state/appearance.ts';
import type { Chart } from './chart.ts';

/** What lies behind the curves: the passband, the spec's mask and the spread of built boards. */
export function drawBackdrop(plot: uPlot, chart: Chart, pixel: number): void {
  const { ctx, bbox } = plot;
  const x = (frequencyGhz: number) => plot.valToPos(frequencyGhz, 'x', true);
  const y = (level: number) => plot.valToPos(level, 'y', true);
  const paint = (colour: string, alpha: number) =>
    Object.assign(ctx, { fillStyle: themeColour(colour), globalAlpha: alpha });
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();

  const { fromGhz, toGhz } = chart.passband;
  if (chart.limits.length === 0)
    paint('text', 0.035).fillRect(x(fromGhz), bbox.top, x(toGhz) - x(fromGhz), bbox.height);

  Object.assign(ctx, {
    font: `500 ${10 * pixel}px ${themeColour('font')}`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  for (const { fromGhz, toGhz, level, ink, label } of chart.limits) {
    const left = Math.max(x(fromGhz), bbox.left);
    const width = Math.min(x(toGhz), bbox.left + bbox.width) - left;
    if (width < 0) continue;
    paint(ink, 0.1).fillRect(left, bbox.top, width, y(level) - bbox.top);
    paint(ink, 0.75).fillRect(left - pixel / 2, y(level) - pixel, width + pixel, pixel);
    if (width > ctx.measureText(label).width) paint(ink, 1).fillText(label, left + width / 2, y(level / 2));
  }

  for (const { ink, points } of chart.ribbons) {
    ctx.beginPath();
    for (const { frequencyGhz, highDb } of points) ctx.lineTo(x(frequencyGhz), y(highDb));
    for (const { frequencyGhz, lowDb } of points.toReversed()) ctx.lineTo(x(frequencyGhz), y(lowDb));
    paint(ink, 0.28).fill();
  }
  ctx.restore();
}
