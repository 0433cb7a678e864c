// The solver counts time in millimetres of light travel, and keeps magnetic fields multiplied by the
// impedance of free space. The vacuum's permittivity and permeability are then both 1.
import { LIGHT_MM_PER_NS } from '../lines/constants.ts';

export const wavelengthMm = (frequencyGhz: number, epsR = 1): number =>
  LIGHT_MM_PER_NS / frequencyGhz / Math.sqrt(epsR);

export const radiansPerMm = (frequencyGhz: number): number => (2 * Math.PI) / wavelengthMm(frequencyGhz);
