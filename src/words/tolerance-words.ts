import type { Tolerances } from '../spec/spec.ts';
import { short } from './format.ts';

export const TOLERANCE_WORDS: Readonly<Record<keyof Tolerances, string>> = {
  epsR: 'permittivity',
  heightMm: 'substrate height',
  etchMm: 'etch',
  registrationMm: 'registration',
  drillPositionMm: 'drill position',
};

export const limitText = (name: keyof Tolerances, limit: number): string =>
  `±${short(limit)}${name.endsWith('Mm') ? ' mm' : ''}`;
