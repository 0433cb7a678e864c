import { power } from '../network/complex.ts';
import type { Response } from '../network/response.ts';
import { ratioOf, type ToleranceSlopes } from './tolerance-slopes.ts';

/** Magnitudes at each of the nominal response's frequencies. */
export interface Magnitudes {
  readonly s11: Float64Array;
  readonly s21: Float64Array;
  /** The worse of the two ports, and of the two directions. */
  readonly reflection: Float64Array;
  readonly leakage: Float64Array;
}

/** Predicts a board whose axes lie at the given shares of their limits, with no further run. */
export function builtResponse(
  nominal: Response,
  slopes: ToleranceSlopes,
): (shares: readonly number[]) => Magnitudes {
  const points = nominal.map((s) => {
    // The smaller part goes on top, so that a ratio is never near a pole.
    const passes = power(s.s21) > power(s.s11);
    const trendsOf = slopes(s.frequencyGhz);
    const ratios = (passes ? (['s11', 's22'] as const) : (['s21', 's12'] as const)).map(ratioOf);
    return {
      passes,
      ratios: ratios.map((ratio) => ({ value: ratio(s), trends: trendsOf(ratio) })),
      kept: [power(s.s11) + power(s.s21), power(s.s22) + power(s.s12)],
    };
  });

  return (shares) => {
    const [s11, s21, reflection, leakage] = [0, 1, 2, 3].map(() => new Float64Array(points.length));
    for (const [n, { passes, ratios, kept }] of points.entries()) {
      for (const [port, { value, trends }] of ratios.entries()) {
        let { re, im } = value;
        for (let axis = 0; axis < shares.length; axis++) {
          const [u, { slope, bend }] = [shares[axis], trends[axis]];
          re += u * (slope.re + u * bend.re);
          im += u * (slope.im + u * bend.im);
        }
        // The power that is lost stays as it was, and the ratio shares out the rest.
        const larger = Math.sqrt(kept[port] / (1 + re * re + im * im));
        const smaller = larger * Math.sqrt(re * re + im * im);
        reflection[n] = Math.max(reflection[n], passes ? smaller : larger);
        leakage[n] = Math.max(leakage[n], passes ? larger : smaller);
        if (port > 0) continue;
        s11[n] = passes ? smaller : larger;
        s21[n] = passes ? larger : smaller;
      }
    }
    return { s11, s21, reflection, leakage };
  };
}
