import { DIMENSION_NAMES, type Dimensions } from '../../layout/dimensions.ts';
import { toMicrometre } from '../../layout/margins.ts';
import { clamp } from '../../network/clamp.ts';
import type { Spec } from '../../spec/spec.ts';

/** Past this the pads and feeds, which keep their size, would swamp the picture. */
const MOST_CHANGE = 2;

const wavelength = ({ passband, substrate }: Spec) =>
  1 / Math.sqrt(passband.fromGhz * passband.toGhz * (substrate.epsR + 1));

/** A first look at a new spec's board: the old one, scaled with the wavelength in mid-band. */
export function scaleDimensions(dimensions: Dimensions, from: Spec, to: Spec): Dimensions {
  const factor = clamp(wavelength(to) / wavelength(from), 1 / MOST_CHANGE, MOST_CHANGE);
  const scaled = { ...dimensions };
  for (const name of DIMENSION_NAMES) scaled[name] = toMicrometre(factor * dimensions[name]);
  return scaled;
}
