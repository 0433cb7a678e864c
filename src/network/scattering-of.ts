import { type Complex, div, mul, sub } from './complex.ts';
import type { Scattering } from './response.ts';

/** The waves into (`a`) and out of (`b`) a port. */
interface Waves {
  readonly a: Complex;
  readonly b: Complex;
}

/** S = B A⁻¹, from the waves at both ports under each of two independent drives. */
export function scatteringOf([w11, w21]: readonly Waves[], [w12, w22]: readonly Waves[]): Scattering {
  const determinant = sub(mul(w11.a, w22.a), mul(w12.a, w21.a));
  const minor = (p: Complex, q: Complex, r: Complex, s: Complex) =>
    div(sub(mul(p, q), mul(r, s)), determinant);
  return {
    s11: minor(w11.b, w22.a, w12.b, w21.a),
    s21: minor(w21.b, w22.a, w22.b, w21.a),
    s12: minor(w12.b, w11.a, w11.b, w12.a),
    s22: minor(w22.b, w11.a, w21.b, w12.a),
  };
}
