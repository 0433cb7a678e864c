import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { AXIS_NAMES } from './deviate.ts';

export const DISTRIBUTION =
  'Each tolerance is drawn on its own from a normal distribution with its limit at two standard deviations, cut off at that limit.';

/** The standard deviation of that distribution, as a share of the limit. */
export const SIGMA_SHARE = 0.44;

/** For each board, where each of `AXIS_NAMES` lies between its limits, from -1 to 1. Always the same draw. */
export function drawShares(boards: number): number[][] {
  const generator = xoroshiro128plus(1);
  const share = (): number => {
    const candidate = 2 * uniformFloat64(generator) - 1;
    return uniformFloat64(generator) < Math.exp(-2 * candidate ** 2) ? candidate : share();
  };
  return Array.from({ length: boards }, () => AXIS_NAMES.map(share));
}
