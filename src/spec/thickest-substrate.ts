import type { Spec } from './spec.ts';

const LIGHT_MM_GHZ = 299.792458;

// In wavelengths in the dielectric. Past the first, lines and vias are no longer small enough to act as
// lumped parts; at the second, the first TE surface wave is about to propagate and bypass the filter.
const IN_PASSBAND = 0.12;
const IN_STOPBAND = 0.25;

export type Bands = Pick<Spec, 'passband' | 'stopbands'>;

/** The greatest height that these bands allow, and the band edge that sets it. */
export function thickestSubstrate({ passband, stopbands }: Bands, epsR: number) {
  const limit = (band: 'passband' | 'stopband', frequencyGhz: number, wavelengths: number) => ({
    band,
    frequencyGhz,
    wavelengths,
    heightMm: (wavelengths * LIGHT_MM_GHZ) / (frequencyGhz * Math.sqrt(epsR)),
  });
  return stopbands
    .map(({ toGhz }) => limit('stopband', toGhz, IN_STOPBAND))
    .reduce(
      (least, next) => (next.heightMm < least.heightMm ? next : least),
      limit('passband', passband.toGhz, IN_PASSBAND),
    );
}
