import type { Substrate } from '../spec/spec.ts';
import { MU0_NH_PER_MM } from './constants.ts';

/** A plated hole through the substrate (Goldfarb and Pucel, IEEE MGWL 1 (6), 1991). */
export function viaInductanceNh({ heightMm }: Substrate, diameterMm: number): number {
  const radiusMm = diameterMm / 2;
  const lengthMm =
    heightMm * Math.asinh(heightMm / radiusMm) + 1.5 * (radiusMm - Math.hypot(radiusMm, heightMm));
  return (MU0_NH_PER_MM * lengthMm) / (2 * Math.PI);
}
