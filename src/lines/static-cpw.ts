// Conformal mappings of Ghione and Naldi, Electronics Letters 19 (18), 1983 and 20 (4), 1984.
import type { Substrate } from '../spec/spec.ts';
import { FREE_SPACE_OHMS } from './constants.ts';
import { ellipticRatio } from './elliptic.ts';
import type { LosslessLine } from './line-model.ts';

export type Backing = 'air' | 'metal';

/** The modulus of a thick strip, from Gupta, Garg, Bahl and Bhartia, "Microstrip lines and slotlines", 1996. */
function thickModulus(thinModulus: number, widthMm: number, gapMm: number, copperMm: number): number {
  if (copperMm <= 0) return thinModulus;
  const wideningMm = ((1.25 * copperMm) / Math.PI) * (1 + Math.log1p((4 * Math.PI * widthMm) / copperMm));
  const closing = ((1 + thinModulus) * wideningMm) / (2 * gapMm);
  // The book's first-order term would close a gap that is only twice the copper's thickness.
  const boundedClosing = closing / (1 + (closing / 0.9) ** 6) ** (1 / 6);
  return thinModulus + (1 - thinModulus) * boundedClosing;
}

/** A coplanar waveguide at zero frequency, with its copper's thickness. */
export function staticCpw(
  { epsR, heightMm, copperMm }: Substrate,
  widthMm: number,
  gapMm: number,
  backing: Backing,
): LosslessLine {
  const modulus = widthMm / (widthMm + 2 * gapMm);
  const inner = (Math.PI * widthMm) / (4 * heightMm);
  const outer = inner / modulus;
  const thin = ellipticRatio(modulus);
  const thick = ellipticRatio(thickModulus(modulus, widthMm, gapMm, copperMm));
  const below = backing === 'metal' ? backedRatio(inner, outer) : ellipticRatio(sinhRatio(inner, outer));
  const filling = below / (thin + (backing === 'metal' ? below : thin));
  const sideWalls = (0.7 * copperMm) / gapMm;
  const effectivePermittivity = 1 + ((epsR - 1) * filling * thin) / (thin + sideWalls);
  const airOhms = FREE_SPACE_OHMS / (2 * (thick + (backing === 'metal' ? below : thick)));
  return { impedanceOhms: airOhms / Math.sqrt(effectivePermittivity), effectivePermittivity };
}

/** sinh(a) / sinh(b), without overflow. */
function sinhRatio(a: number, b: number): number {
  return (Math.exp(a - b) * Math.expm1(-2 * a)) / Math.expm1(-2 * b);
}

/** K/K' for the modulus tanh(a) / tanh(b). That rounds to 1 for wide strips, so its complement is found apart. */
function backedRatio(a: number, b: number): number {
  return ellipticRatio(Math.tanh(a) / Math.tanh(b), Math.sqrt(1 - sinhRatio(a, b) ** 2) / Math.cosh(a));
}
