// The group delay that a spec's `delayRipple` is judged on.

import { arg, type Complex, complex, mul, power } from '../../base/maths/complex.ts';
import { clamp } from '../../base/maths/numerics.ts';
import type { Band, Response, Scattering } from '../../rf/network/response.ts';
import { isWithin } from './coverage.ts';

/** An analyser's usual aperture. A narrower one would turn its phase noise into ripple. */
const APERTURE_SHARE = 0.01;

export const apertureGhzOf = ({ fromGhz, toGhz }: Band): number => APERTURE_SHARE * (toGhz - fromGhz);

/** S12 stands in for an S21 that was not measured. */
const passed = ({ s21, s12 }: Scattering): Complex => (power(s21) > 0 ? s21 : s12);

/** The points whose transmission has a phase. A file of magnitudes has none. */
export const withPhase = (response: Response): Response =>
  response.filter((point) => Math.abs(passed(point).im) > 0);

/** How far the transmission's phase falls from one point to another, which must be less than 180°. */
export const lagBetween = (from: Scattering, to: Scattering): number =>
  arg(mul(passed(from), complex(passed(to).re, -passed(to).im)));

/** The unwrapped phase lag at each point, from the first. */
export function lagsOf(response: Response): number[] {
  let lag = 0;
  return response.map((point, n) => {
    lag += n > 0 ? lagBetween(response[n - 1], point) : 0;
    return lag;
  });
}

export interface DelaySample {
  readonly atGhz: number;
  readonly delayNs: number;
}

/** The delay at a band's edges and at each point within it, as far as the points reach. `lags` are in radians. */
export function delaysOver(
  frequenciesGhz: ArrayLike<number>,
  lags: ArrayLike<number>,
  band: Band,
  apertureGhz: number,
): DelaySample[] {
  const last = frequenciesGhz.length - 1;
  const [lowestGhz, highestGhz] = [frequenciesGhz[0], frequenciesGhz[last]];
  // The aperture's ends only rise, so each keeps its place among the points.
  const follower = () => {
    let n = 0;
    return (ghz: number) => {
      while (n < last - 1 && frequenciesGhz[n + 1] <= ghz) n++;
      const share = (ghz - frequenciesGhz[n]) / (frequenciesGhz[n + 1] - frequenciesGhz[n]) || 0;
      return lags[n] + share * (lags[n + 1] - lags[n]);
    };
  };
  const [lagBelow, lagAbove] = [follower(), follower()];
  const inside = Array.from(frequenciesGhz).filter((ghz) => isWithin(band, ghz));
  const edges = [band.fromGhz, band.toGhz].map((ghz) => clamp(ghz, lowestGhz, highestGhz));
  return [edges[0], ...inside, edges[1]].map((atGhz) => {
    const fromGhz = Math.max(atGhz - apertureGhz / 2, lowestGhz);
    const toGhz = Math.min(atGhz + apertureGhz / 2, highestGhz);
    return { atGhz, delayNs: (lagAbove(toGhz) - lagBelow(fromGhz)) / (2 * Math.PI * (toGhz - fromGhz)) };
  });
}

export function delaySamples(response: Response, band: Band, passband: Band): DelaySample[] {
  const points = withPhase(response);
  const frequenciesGhz = points.map(({ frequencyGhz }) => frequencyGhz);
  if (points.length < 2 || !frequenciesGhz.some((ghz) => isWithin(band, ghz))) return [];
  return delaysOver(frequenciesGhz, lagsOf(points), band, apertureGhzOf(passband));
}
