import type { Box, Side } from '../layout/board.ts';

/** gerber-to-svg draws in thousandths of the file's unit. */
const UNITS_PER_MM = 1000;
const WIDTH_PX = 900;
/** Legible on a light page and on a dark one. */
const GREY = '#7d8590';

/** An SVG's frame, with a caption and a scale bar, for shapes that are at the Gerbers' coordinates. */
export function pictureFrame(outline: Box, side: Side) {
  const [left, right, bottom, top] = [outline.leftMm, outline.rightMm, outline.bottomMm, outline.topMm].map(
    (mm) => Math.round(mm * UNITS_PER_MM),
  );
  const [width, height] = [right - left, top - bottom];
  const area = `x="${left}" y="${bottom}" width="${width}" height="${height}"`;
  const px = (count: number) => Math.round((count * width) / WIDTH_PX);
  const heightPx = Math.round((WIDTH_PX * height) / width) + 44;

  const barMm = [50, 20, 10, 5, 2].find((mm) => mm * UNITS_PER_MM < width / 2.5) ?? 1;
  const [barLeft, baseline] = [width - px(2) - barMm * UNITS_PER_MM, height + px(32)];
  const size = `${(width / UNITS_PER_MM).toFixed(1)} × ${(height / UNITS_PER_MM).toFixed(1)} mm`;
  // A Gerber's y runs upward, and the bottom is seen with the board turned over from left to right.
  const view = side === 'top' ? `1 0 0 -1 ${-left} ${top}` : `-1 0 0 -1 ${right} ${top}`;

  const frame = (shapes: readonly string[]) =>
    [
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"',
      ` width="${WIDTH_PX}" height="${heightPx}" viewBox="0 0 ${width} ${px(heightPx)}"`,
      ' stroke-linecap="round" stroke-linejoin="round" stroke-width="0" fill-rule="evenodd">',
      `<title>The ${side} of the board, drawn from its Gerbers</title>`,
      `<g transform="matrix(${view})">`,
      ...shapes,
      `<rect ${area} fill="none" stroke="${GREY}" stroke-width="${px(2)}"/>`,
      `</g><g fill="${GREY}" font-family="system-ui, sans-serif" font-size="${px(19)}">`,
      `<text y="${baseline}">${side === 'top' ? 'Top' : 'Bottom, seen from below'} · ${size}</text>`,
      `<text x="${barLeft - px(10)}" y="${baseline}" text-anchor="end">${barMm} mm</text>`,
      `<path d="M${barLeft} ${baseline - px(10)}v${px(8)}h${barMm * UNITS_PER_MM}v${-px(8)}"`,
      ` fill="none" stroke="${GREY}" stroke-width="${px(2)}"/>`,
      '</g></svg>\n',
    ].join('\n');
  return { area, frame };
}
