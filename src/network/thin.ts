import { abs } from './complex.ts';
import type { Response, ResponsePoint } from './response.ts';

/** Each keeps up to five points. */
const BINS = 200;

const extreme = (points: Response, size: (point: ResponsePoint) => number): ResponsePoint =>
  points.reduce((best, point) => (size(point) > size(best) ? point : best));

/** About 1,000 of a response's own points, for plotting. Every stretch keeps its peaks, and its dip in S21. */
export function thin(response: Response): Response {
  if (response.length <= 5 * BINS) return response;
  const kept = new Set([response[0], response[response.length - 1]]);
  const binStart = (bin: number): number => Math.floor((bin * response.length) / BINS);
  for (let bin = 0; bin < BINS; bin++) {
    const points = response.slice(binStart(bin), binStart(bin + 1));
    kept.add(points[points.length >> 1]);
    kept.add(extreme(points, ({ s11 }) => abs(s11)));
    kept.add(extreme(points, ({ s22 }) => abs(s22)));
    kept.add(extreme(points, ({ s21, s12 }) => Math.max(abs(s21), abs(s12))));
    kept.add(extreme(points, ({ s21 }) => -abs(s21)));
  }
  return response.filter((point) => kept.has(point));
}
