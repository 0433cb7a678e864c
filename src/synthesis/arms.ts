import type { Elements } from './elements.ts';

/** A quotient that is kept undivided, since an arm is infinite at DC and at a transmission zero. */
export interface Quotient {
  readonly over: number;
  readonly under: number;
}

/** The π's normalised shunt susceptances, b, and series reactance, x. */
export interface Arms {
  readonly left: Quotient;
  readonly series: Quotient;
  readonly right: Quotient;
}

export const divided = ({ over, under }: Quotient): number => over / under;

export function arms({ inductorsNh, capacitorsPf }: Elements, frequencyGhz: number, z0Ohms: number): Arms {
  const { L1, L2, L3 = 0, L4 = L3 } = inductorsNh;
  const { C1, C2, C3 = C1 } = capacitorsPf;
  const radiansPerNs = 2 * Math.PI * frequencyGhz;
  const reactance = (nh: number): number => (radiansPerNs * nh) / z0Ohms;
  const susceptance = (pf: number): number => (radiansPerNs * pf * z0Ohms) / 1000;
  const shunt = (trapNh: number, trapPf: number): Quotient => {
    const detuning = 1 - reactance(trapNh) * susceptance(trapPf);
    return { over: reactance(L1) * susceptance(trapPf) - detuning, under: reactance(L1) * detuning };
  };
  return {
    left: shunt(L3, C1),
    series: { over: reactance(L2) * susceptance(C2) - 1, under: susceptance(C2) },
    right: shunt(L4, C3),
  };
}
