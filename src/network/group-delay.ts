import { arg, complex, mul } from './complex.ts';
import type { Response, ResponsePoint } from './response.ts';

const lagRadians = (from: ResponsePoint, to: ResponsePoint): number =>
  arg(mul(from.s21, complex(to.s21.re, -to.s21.im)));

/** The delay of S21 at each point, by central differences. The phase must turn under 180° a step. */
export function groupDelayNs(response: Response): number[] {
  return response.map((point, index) => {
    const before = response[index - 1] ?? point;
    const after = response[index + 1] ?? point;
    const spanGhz = after.frequencyGhz - before.frequencyGhz;
    return spanGhz > 0 ? (lagRadians(before, point) + lagRadians(point, after)) / (2 * Math.PI * spanGhz) : 0;
  });
}
