import type { Complex } from './complex.ts';

export const SYSTEM_OHMS = 50;

export interface Scattering {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s12: Complex;
  readonly s22: Complex;
}

export interface ResponsePoint extends Scattering {
  readonly frequencyGhz: number;
}

/** A two-port's S-parameters against 50 Ω, in rising order of frequency. */
export type Response = readonly ResponsePoint[];
