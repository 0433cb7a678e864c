// The share of a draw of boards that fail, smoothed so that it has a gradient in the dimensions.

import { dot } from '../../base/maths/numerics.ts';
import type { Cone } from '../../optimiser/minimax-step.ts';
import type { Cost } from '../../optimiser/newton-step.ts';

/** A goal, which fails above 1. It is linear in the step as `cone`, and in the tolerances as `along` and `across`. */
export interface Sample {
  readonly cone: Cone;
  readonly along: readonly number[];
  readonly across: readonly number[];
}

/** What one board must pass: a sample, or at a band's edge a mix of it and the next. */
export interface Check {
  readonly sample: number;
  readonly nextShare: number;
}

/** A board's worst check is taken as the p-norm of them all. */
const NORM = 128;
/** A board at x times its limit counts as 1 / (1 + x^-q) of a failure. This q blurs the limit by about 0.3 dB. */
const SHARPNESS = 32;
/** A check or a board with less weight than this is left out. */
const NEGLIGIBLE = 1e-3;
const FAINTEST_SQUARE = NEGLIGIBLE ** (2 / NORM);

/** `draws` holds each board's deviations, and `checks` what it must pass. */
export function failingShare(
  samples: readonly Sample[],
  draws: readonly (readonly number[])[],
  checks: readonly (readonly Check[])[],
): Cost {
  const boards = draws.map((shares, board) => ({
    own: checks[board],
    builtRe: samples.map(({ along }) => dot(along, shares)),
    builtIm: samples.map(({ across }) => dot(across, shares)),
  }));
  const most = Math.max(...checks.map(({ length }) => length));
  const [res, ims, squares] = [0, 1, 2].map(() => new Float64Array(most));

  /** The gradient of a check's logarithm, where its value is re + j im. */
  const logSlopes = ({ sample, nextShare }: Check, re: number, im: number) => {
    const [own, next] = [samples[sample].cone, samples[nextShare > 0 ? sample + 1 : sample].cone];
    const of = ({ along, across }: Cone, n: number) => (re * along[n] + im * across[n]) / (re * re + im * im);
    return own.along.map((_, n) => (1 - nextShare) * of(own, n) + nextShare * of(next, n));
  };

  return (step, add) => {
    const movedRe = samples.map(({ cone }) => cone.value + dot(cone.along, step));
    const movedIm = samples.map(({ cone }) => dot(cone.across, step));
    let total = 0;
    for (const { own, builtRe, builtIm } of boards) {
      let worst = 1e-12;
      for (let n = 0; n < own.length; n++) {
        const { sample: k, nextShare } = own[n];
        res[n] = movedRe[k] + builtRe[k];
        ims[n] = movedIm[k] + builtIm[k];
        if (nextShare > 0) {
          res[n] += nextShare * (movedRe[k + 1] + builtRe[k + 1] - res[n]);
          ims[n] += nextShare * (movedIm[k + 1] + builtIm[k + 1] - ims[n]);
        }
        squares[n] = res[n] * res[n] + ims[n] * ims[n];
        if (squares[n] > worst) worst = squares[n];
      }
      const rivals: { n: number; weight: number }[] = [];
      for (let n = 0; n < own.length; n++)
        if (squares[n] > FAINTEST_SQUARE * worst)
          rivals.push({ n, weight: (squares[n] / worst) ** (NORM / 2) });
      const sum = rivals.reduce((all, { weight }) => all + weight, 0);
      const failed = 1 / (1 + (Math.sqrt(worst) * sum ** (1 / NORM)) ** -SHARPNESS);
      total += failed;
      if (!add || failed * (1 - failed) < NEGLIGIBLE) continue;

      const slope = (SHARPNESS * failed * (1 - failed)) / boards.length;
      const each = rivals.map(({ n }) => logSlopes(own[n], res[n], ims[n]));
      const mean = step.map(
        (_, k) => rivals.reduce((all, { weight }, r) => all + weight * each[r][k], 0) / sum,
      );
      // The logistic's own curvature changes sign, so its mean size stands in for it.
      add(mean, slope, (slope * SHARPNESS) / 2);
      if (rivals.length > 1)
        for (const [r, { weight }] of rivals.entries())
          add(
            each[r].map((value, k) => value - mean[k]),
            0,
            (slope * NORM * weight) / sum,
          );
    }
    return total / boards.length;
  };
}
