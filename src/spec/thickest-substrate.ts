import { wavelengthMm } from '../lines/wavelength.ts';
import type { Bands } from './bands.ts';

// In wavelengths in the dielectric. Past the first, lines and vias are no longer small enough to act as
// lumped parts; at the second, the first TE surface wave is about to propagate and bypass the filter.
const IN_PASSBAND = 0.12;
const IN_STOPBAND = 0.25;

/** The greatest height that these bands allow, and the band edge that sets it. */
export function thickestSubstrate({ passband, stopbands }: Bands, epsR: number) {
  const limit = (band: 'passband' | 'stopband', frequencyGhz: number, wavelengths: number) => ({
    band,
    frequencyGhz,
    wavelengths,
    heightMm: wavelengths * wavelengthMm(frequencyGhz, epsR),
  });
  return stopbands
    .map(({ toGhz }) => limit('stopband', toGhz, IN_STOPBAND))
    .reduce(
      (least, next) => (next.heightMm < least.heightMm ? next : least),
      limit('passband', passband.toGhz, IN_PASSBAND),
    );
}
