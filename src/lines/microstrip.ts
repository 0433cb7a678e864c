import { bisect } from '../network/bisect.ts';
import type { Substrate } from '../spec/spec.ts';
import { FREE_SPACE_OHMS } from './constants.ts';
import { disperse } from './disperse.ts';
import type { LineModel } from './line-model.ts';
import { dielectricLossNpPerMm, surfaceOhms } from './loss.ts';
import { staticMicrostrip } from './static-microstrip.ts';

/** A microstrip line with thick, rough copper, dispersion and loss. */
export function microstrip(substrate: Substrate, widthMm: number, frequencyGhz: number): LineModel {
  const still = staticMicrostrip(substrate, widthMm);
  const moving = disperse(still, substrate.epsR, frequencyGhz * substrate.heightMm);
  // Hammerstad and Jensen's factor for the current's spread over the strip and the ground.
  const airOhms = still.impedanceOhms * Math.sqrt(still.effectivePermittivity);
  const spread = Math.exp(-1.2 * (airOhms / FREE_SPACE_OHMS) ** 0.7);
  const conductorNpPerMm = (surfaceOhms(substrate, frequencyGhz) * spread) / (moving.impedanceOhms * widthMm);
  return {
    impedanceOhms: moving.impedanceOhms,
    effectivePermittivity: moving.effectivePermittivity,
    lossNpPerMm:
      conductorNpPerMm + dielectricLossNpPerMm(substrate, moving.effectivePermittivity, frequencyGhz),
  };
}

/** The width that has this impedance, or the nearest one from 0.001 to 1,000 substrate heights. */
export function microstripWidthMm(substrate: Substrate, impedanceOhms: number, frequencyGhz: number): number {
  const widthMm = (decades: number): number => substrate.heightMm * 10 ** decades;
  const isTooNarrow = (decades: number): boolean =>
    microstrip(substrate, widthMm(decades), frequencyGhz).impedanceOhms > impedanceOhms;
  return widthMm(bisect(isTooNarrow, -3, 3));
}
