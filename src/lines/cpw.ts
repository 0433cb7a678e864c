import type { Substrate } from '../spec/spec.ts';
import { FREE_SPACE_OHMS, LIGHT_MM_PER_NS } from './constants.ts';
import { ellipticK } from './elliptic.ts';
import type { LineModel } from './line-model.ts';
import { dielectricLossNpPerMm, surfaceOhms } from './loss.ts';
import { type Backing, staticCpw } from './static-cpw.ts';

/**
 * How far the refractive index has moved towards the substrate's, from 0 to 1
 * (Frankel and others, IEEE MTT 39 (6), 1991; Gevorgian and others, IEE Proc. MAP 144 (2), 1997).
 */
function dispersion({ epsR, heightMm }: Substrate, widthMm: number, gapMm: number, ghz: number): number {
  const overCutOff = (4 * ghz * heightMm * Math.sqrt(epsR - 1)) / LIGHT_MM_PER_NS;
  const p = Math.log(widthMm / heightMm);
  const exponent = (0.54 - 0.64 * p + 0.015 * p * p) * Math.log(widthMm / gapMm);
  const rise = overCutOff ** 1.8;
  return rise / (rise + Math.exp(exponent + 0.43 - 0.86 * p + 0.54 * p * p));
}

/** Conductor loss in air, per ohm of surface resistance (Ghione, IEEE MTT 41 (9), 1993). */
function crowdingPerOhmMm(widthMm: number, gapMm: number, copperMm: number): number {
  if (copperMm <= 0) return 0;
  const k = widthMm / (widthMm + 2 * gapMm);
  const edge = (atMm: number): number =>
    (Math.PI + Math.log1p((8 * Math.PI * atMm * (1 - k)) / (copperMm * (1 + k)))) / atMm;
  const integrals = ellipticK(k) * ellipticK(Math.sqrt(1 - k * k));
  return (edge(widthMm / 2) + edge(widthMm / 2 + gapMm)) / (4 * FREE_SPACE_OHMS * integrals * (1 - k * k));
}

/** A coplanar waveguide with air or a ground plane on the substrate's far side. */
export function cpw(
  substrate: Substrate,
  widthMm: number,
  gapMm: number,
  frequencyGhz: number,
  backing: Backing,
): LineModel {
  const still = staticCpw(substrate, widthMm, gapMm, backing);
  const stillIndex = Math.sqrt(still.effectivePermittivity);
  const moved = dispersion(substrate, widthMm, gapMm, frequencyGhz);
  const index = stillIndex + (Math.sqrt(substrate.epsR) - stillIndex) * moved;
  const conductorNpPerMm =
    surfaceOhms(substrate, frequencyGhz) * index * crowdingPerOhmMm(widthMm, gapMm, substrate.copperMm);
  return {
    impedanceOhms: (still.impedanceOhms * stillIndex) / index,
    effectivePermittivity: index * index,
    lossNpPerMm: conductorNpPerMm + dielectricLossNpPerMm(substrate, index * index, frequencyGhz),
  };
}
