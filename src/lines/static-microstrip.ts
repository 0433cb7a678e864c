// Hammerstad and Jensen, "Accurate models for microstrip computer-aided design", IEEE MTT-S, 1980.
// As in the paper, u is the width over the substrate's height.
import type { Substrate } from '../spec/spec.ts';
import { FREE_SPACE_OHMS } from './constants.ts';
import type { LosslessLine } from './line-model.ts';

function impedanceInAirOhms(u: number): number {
  const shape = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (FREE_SPACE_OHMS / (2 * Math.PI)) * Math.log(shape / u + Math.sqrt(1 + 4 / (u * u)));
}

function thinStripPermittivity(u: number, epsR: number): number {
  const u4 = u * u * u * u;
  const a = 1 + Math.log((u4 + (u / 52) ** 2) / (u4 + 0.432)) / 49 + Math.log1p((u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((epsR - 0.9) / (epsR + 3)) ** 0.053;
  return (epsR + 1) / 2 + ((epsR - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

/** How much wider, in heights, a strip that is `t` heights thick acts in air. */
function widening(u: number, t: number): number {
  return t > 0 ? (t / Math.PI) * Math.log1p((4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) / t) : 0;
}

export interface StaticMicrostrip extends LosslessLine {
  /** The width, in heights, of the thin strip that acts like this thick one. */
  readonly thinWidthRatio: number;
}

/** The line at zero frequency, with its copper's thickness. */
export function staticMicrostrip({ epsR, heightMm, copperMm }: Substrate, widthMm: number): StaticMicrostrip {
  // The fit for the permittivity turns back on itself for hair-thin strips.
  const u = Math.max(widthMm / heightMm, 1e-3);
  const wideningInAir = widening(u, copperMm / heightMm);
  const thinWidthRatio = u + (wideningInAir * (1 + 1 / Math.cosh(Math.sqrt(epsR - 1)))) / 2;
  const airOhms = impedanceInAirOhms(thinWidthRatio);
  const permittivity = thinStripPermittivity(thinWidthRatio, epsR);
  return {
    impedanceOhms: airOhms / Math.sqrt(permittivity),
    effectivePermittivity: permittivity * (impedanceInAirOhms(u + wideningInAir) / airOhms) ** 2,
    thinWidthRatio,
  };
}
