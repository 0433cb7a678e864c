/** Keeps the integrals finite where a modulus has underflowed. */
const LEAST_MODULUS = 1e-300;

/** The complete elliptic integral of the first kind, from the complementary modulus, by Gauss's mean. */
export function ellipticK(complement: number): number {
  let [arithmetic, geometric] = [1, Math.max(complement, LEAST_MODULUS)];
  while (arithmetic - geometric > 1e-9 * arithmetic) {
    [arithmetic, geometric] = [(arithmetic + geometric) / 2, Math.sqrt(arithmetic * geometric)];
  }
  return Math.PI / (arithmetic + geometric);
}

/** K(k) / K'(k). */
export function ellipticRatio(modulus: number, complement = Math.sqrt(1 - modulus * modulus)): number {
  return ellipticK(complement) / ellipticK(modulus);
}
