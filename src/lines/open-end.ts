import type { Substrate } from '../spec/spec.ts';
import { capacitancePfPerMm } from './line-model.ts';
import { staticMicrostrip } from './static-microstrip.ts';

/** The fringing field at an open end, as extra line or as a capacitor to ground. Use one of the two. */
export interface OpenEnd {
  readonly extensionMm: number;
  readonly capacitancePf: number;
}

/** Kirschning, Jansen and Koster, Electronics Letters 17 (3), 1981. */
export function openEnd(substrate: Substrate, widthMm: number): OpenEnd {
  const { epsR, heightMm } = substrate;
  const line = staticMicrostrip(substrate, widthMm);
  const u = widthMm / heightMm;
  const e = line.effectivePermittivity;
  const x1 =
    0.434907 * ((e ** 0.81 + 0.26) / (e ** 0.81 - 0.189)) * ((u ** 0.8544 + 0.236) / (u ** 0.8544 + 0.87));
  const x2 = 1 + u ** 0.371 / (2.358 * epsR + 1);
  const x3 = 1 + (0.5274 * Math.atan(0.084 * u ** (1.9413 / x2))) / e ** 0.9236;
  const x4 = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - epsR)));
  const x5 = 1 - 0.218 * Math.exp(-7.5 * u);
  const extensionMm = (heightMm * x1 * x3 * x5) / x4;
  return { extensionMm, capacitancePf: extensionMm * capacitancePfPerMm(line) };
}
