import type { Design } from '../design/design.ts';
import { abs } from '../maths/complex.ts';
import { bracket, type Response, type ResponsePoint } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { assess } from '../verdict/assess.ts';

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

/** More than a band needs to count as covered. */
const STEPS_PER_BAND = 32;

/** The frequencies that decide a comparison, so that a thinned result is judged as the whole file was. */
function decisiveGhz(spec: Spec, response: Response): number[] {
  const { lines, figures } = assess(spec, response);
  const inBands = lines.flatMap(({ fromGhz, toGhz, worst }) => [
    worst?.atGhz,
    ...Array.from(
      { length: STEPS_PER_BAND + 1 },
      (_, step) => fromGhz + ((toGhz - fromGhz) * step) / STEPS_PER_BAND,
    ),
  ]);
  return [...inBands, figures.low3dbGhz, figures.high3dbGhz].filter((ghz) => ghz !== undefined);
}

/** The design with a result to plot over its own. That changes neither its verdict nor its board. */
export function withOverlay(design: Design, fileName: string, response: Response): Design {
  return { ...design, overlay: { fileName, response: thin(response, decisiveGhz(design.spec, response)) } };
}
