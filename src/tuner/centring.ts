import { abs, mul } from '../maths/complex.ts';
import { marginOf } from '../optimiser/descend.ts';
import { ratioOf, type ToleranceSlopes } from '../yield/tolerance-slopes.ts';
import { SIGMA_SHARE } from '../yield/tolerances.ts';
import type { FieldTrial } from './field-trial.ts';

/** No goal gives up more than about this share of the best nominal margin. */
const GIVEN_UP = 0.4;
const LOSS_SCATTER = 0.05;

/**
 * Weighs each goal by how far the tolerances scatter it, so that a trial's level is minus the number of standard
 * deviations to its nearest failure. `best` is the board with the most nominal margin, where `slopes` were taken.
 */
export function centring(best: FieldTrial, slopes: ToleranceSlopes): (trial: FieldTrial) => FieldTrial {
  const known = new Map<number, ReturnType<ToleranceSlopes>>();
  const scatters = ({ goals, cones, solution }: FieldTrial) =>
    goals.map(({ frequencyGhz, key, kind }, n) => {
      // Loss is mostly dissipation, which the tolerances hardly move.
      if (kind === 'insertion loss') return LOSS_SCATTER * cones[n].value;
      const trendsOf = known.get(frequencyGhz) ?? slopes(frequencyGhz);
      known.set(frequencyGhz, trendsOf);
      const ratio = ratioOf(key)(solution.at([frequencyGhz])[0]);
      const inLine = trendsOf(ratioOf(key)).map(
        ({ slope }) => mul(slope, { re: ratio.re, im: -ratio.im }).re,
      );
      return (cones[n].value * SIGMA_SHARE * Math.hypot(...inLine)) / abs(ratio) ** 2;
    });

  const sigmas = Math.min(...scatters(best).map((scatter, n) => (1 - best.cones[n].value) / scatter));
  const least = (1 - 10 ** ((-(1 - GIVEN_UP) * marginOf(best)) / 20)) / Math.max(1.2 * sigmas, 0.1);
  return (trial) => ({
    ...trial,
    cones: scatters(trial).map((scatter, n) => ({
      ...trial.cones[n],
      base: 1,
      weight: Math.max(scatter, least),
    })),
  });
}
