import { abs } from './complex.ts';
import { bracket } from './interpolate.ts';
import type { Response, ResponsePoint } from './response.ts';

const MOST_WHOLE_POINTS = 1100;

/** Each keeps up to four points. */
const BINS = 250;

const SIZES: readonly ((point: ResponsePoint) => number)[] = [
  ({ s11 }) => abs(s11),
  ({ s22 }) => abs(s22),
  ({ s21, s12 }) => Math.max(abs(s21), abs(s12)),
  ({ s21 }) => -abs(s21),
];

/**
 * About 1,000 of a response's own points. Every stretch keeps its peaks and its dip in S21,
 * and each of `pinsGhz` keeps the points on both sides of it.
 */
export function thin(response: Response, pinsGhz: readonly number[]): Response {
  if (response.length <= MOST_WHOLE_POINTS) return response;
  const binStart = (bin: number): number => Math.floor((bin * response.length) / BINS);
  const extremes = Array.from({ length: BINS }, (_, bin) => {
    const points = response.slice(binStart(bin), binStart(bin + 1));
    return SIZES.map((size) => points.reduce((best, point) => (size(point) > size(best) ? point : best)));
  });
  const pinned = pinsGhz.map((ghz) => bracket(response, ghz)).flatMap(({ below, above }) => [below, above]);
  const kept = new Set([response[0], response[response.length - 1], ...extremes.flat(), ...pinned]);
  return response.filter((point) => kept.has(point));
}
