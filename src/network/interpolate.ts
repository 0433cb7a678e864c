import { clamp } from './clamp.ts';
import { add, type Complex, scale } from './complex.ts';
import type { Response, ResponsePoint, Scattering } from './response.ts';

interface Bracket {
  readonly below: ResponsePoint;
  readonly above: ResponsePoint;
  /** How far the frequency lies from `below` towards `above`, from 0 to 1. */
  readonly share: number;
}

/** The points on either side of a frequency, in a response that is not empty. Its end points hold beyond it. */
export function bracket(response: Response, frequencyGhz: number): Bracket {
  let [low, high] = [0, response.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (response[middle].frequencyGhz <= frequencyGhz) low = middle;
    else high = middle;
  }
  const [below, above] = [response[low], response[high]];
  const spanGhz = above.frequencyGhz - below.frequencyGhz;
  const share = spanGhz > 0 ? (frequencyGhz - below.frequencyGhz) / spanGhz : 0;
  return { below, above, share: clamp(share, 0, 1) };
}

/** Linear in the real and imaginary parts. */
export function interpolate(response: Response, frequencyGhz: number): Scattering {
  const { below, above, share } = bracket(response, frequencyGhz);
  const mix = (key: keyof Scattering): Complex => add(scale(below[key], 1 - share), scale(above[key], share));
  return { s11: mix('s11'), s21: mix('s21'), s12: mix('s12'), s22: mix('s22') };
}
