// Z.-Z. Wong, "A simple design methodology for compact ultra-wideband filter with wide-stopband",
// MSc thesis, National Chiao Tung University, 2009. Each w is in radians a nanosecond, which gives nH and nF.
import type { Elements } from './elements.ts';
import { checkRequest, type Method, type SynthesisRequest } from './request.ts';

/** The capacitor that resonates with an inductor at `w`. */
const resonantPf = (inductorNh: number, w: number): number => 1000 / (w * w * inductorNh);

/** A high-pass π that is matched at w1, merged with a low-pass π that is matched at w3. */
function basic(z0: number, [w1, w3]: readonly number[]): Elements {
  return {
    inductorsNh: { L1: z0 / w1, L2: z0 / (w3 - w1) },
    // The thesis's equation 15 has C2 with the opposite sign.
    capacitorsPf: { C1: 1000 / (z0 * w3), C2: (1000 * (1 / w1 - 1 / w3)) / z0 },
  };
}

/** C1 becomes a trap at w4 that keeps its susceptance at w3. */
function oneZero(z0: number, [w1, w3, w4]: readonly number[]): Elements {
  const { inductorsNh, capacitorsPf } = basic(z0, [w1, w3]);
  const L3 = (z0 * w3) / (w4 * w4 - w3 * w3);
  return { inductorsNh: { ...inductorsNh, L3 }, capacitorsPf: { ...capacitorsPf, C1: resonantPf(L3, w4) } };
}

/** The inductor of a trap at `zero` that cancels L1 at w2. */
const trapNh = (z0: number, w1: number, w2: number, zero: number): number =>
  (z0 * w2 * w2) / (w1 * (zero * zero - w2 * w2));

/** Every arm resonates at w2. */
function midBand(z0: number, [w1, w2, w4]: readonly number[]): Elements {
  const L2 = (z0 * w1) / (w2 * w2 - w1 * w1);
  const L3 = trapNh(z0, w1, w2, w4);
  return {
    inductorsNh: { L1: z0 / w1, L2, L3 },
    capacitorsPf: { C1: resonantPf(L3, w4), C2: resonantPf(L2, w2) },
  };
}

/** The right-hand trap moves to w5. The thesis has no formula for this; it follows from `midBand`. */
function twoZeros(z0: number, [w1, w2, w4, w5]: readonly number[]): Elements {
  const { inductorsNh, capacitorsPf } = midBand(z0, [w1, w2, w4]);
  const L4 = trapNh(z0, w1, w2, w5);
  return { inductorsNh: { ...inductorsNh, L4 }, capacitorsPf: { ...capacitorsPf, C3: resonantPf(L4, w5) } };
}

const FORMULAS: Record<Method, typeof basic> = {
  basic,
  'one-zero': oneZero,
  'mid-band': midBand,
  'two-zeros': twoZeros,
};

/** The lumped circuit for the given matched frequencies and transmission zeros. */
export function synthesise(request: SynthesisRequest): Elements {
  const { frequenciesGhz, z0Ohms } = checkRequest(request);
  return FORMULAS[request.method](
    z0Ohms,
    frequenciesGhz.map((ghz) => 2 * Math.PI * ghz),
  );
}
