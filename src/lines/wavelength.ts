import { LIGHT_MM_PER_NS } from './constants.ts';

export const wavelengthMm = (frequencyGhz: number, epsR = 1): number =>
  LIGHT_MM_PER_NS / frequencyGhz / Math.sqrt(epsR);
