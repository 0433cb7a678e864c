import { LIGHT_MM_PER_NS } from '../lines/constants.ts';
import type { LineModel } from '../lines/line-model.ts';
import { add, type Complex, complex, div, mul, ONE, scale, sub, ZERO } from './complex.ts';
import { type Scattering, SYSTEM_OHMS } from './response.ts';

/** A two-port's chain matrix: `b` is in ohms and `c` in siemens. */
export interface Abcd {
  readonly a: Complex;
  readonly b: Complex;
  readonly c: Complex;
  readonly d: Complex;
}

export const series = (ohms: Complex): Abcd => ({ a: ONE, b: ohms, c: ZERO, d: ONE });

export const shunt = (siemens: Complex): Abcd => ({ a: ONE, b: ZERO, c: siemens, d: ONE });

export function line(model: LineModel, lengthMm: number, frequencyGhz: number): Abcd {
  const radians =
    (2 * Math.PI * frequencyGhz * Math.sqrt(model.effectivePermittivity) * lengthMm) / LIGHT_MM_PER_NS;
  const nepers = model.lossNpPerMm * lengthMm;
  const cosh = complex(Math.cosh(nepers) * Math.cos(radians), Math.sinh(nepers) * Math.sin(radians));
  const sinh = complex(Math.sinh(nepers) * Math.cos(radians), Math.cosh(nepers) * Math.sin(radians));
  return { a: cosh, b: scale(sinh, model.impedanceOhms), c: scale(sinh, 1 / model.impedanceOhms), d: cosh };
}

const chain = (first: Abcd, next: Abcd): Abcd => ({
  a: add(mul(first.a, next.a), mul(first.b, next.c)),
  b: add(mul(first.a, next.b), mul(first.b, next.d)),
  c: add(mul(first.c, next.a), mul(first.d, next.c)),
  d: add(mul(first.c, next.b), mul(first.d, next.d)),
});

/** Two-ports in a row, from port 1 to port 2. */
export const cascade = (...parts: readonly Abcd[]): Abcd => parts.reduce(chain, series(ZERO));

/** Against 50 Ω (Pozar, "Microwave engineering", table 4.2). */
export function toScattering({ a, b, c, d }: Abcd): Scattering {
  const [impedance, admittance] = [scale(b, 1 / SYSTEM_OHMS), scale(c, SYSTEM_OHMS)];
  const total = add(add(a, d), add(impedance, admittance));
  const mismatch = sub(impedance, admittance);
  const s21 = div(complex(2), total);
  return {
    s11: div(add(mismatch, sub(a, d)), total),
    s21,
    s12: mul(s21, sub(mul(a, d), mul(b, c))),
    s22: div(add(mismatch, sub(d, a)), total),
  };
}
