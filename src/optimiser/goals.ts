import { abs, type Complex, div, power, sub } from '../maths/complex.ts';
import type { Band, Scattering } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import type { Allowance } from '../verdict/assess.ts';
import type { Cone } from './minimax-step.ts';

/** One S-parameter's greatest allowed magnitude at one frequency. */
export interface Goal {
  readonly frequencyGhz: number;
  readonly key: keyof Scattering;
  readonly limit: number;
}

/** The other way in which power from the same port leaves. */
export const PARTNER = { s11: 's21', s21: 's11', s22: 's12', s12: 's22' } as const;

/** Points that crowd towards the ends of a band, where a filter changes fastest. */
const spread = ({ fromGhz, toGhz }: Band, count: number) =>
  Array.from({ length: count }, (_, n) => {
    const even = n / (count - 1);
    return fromGhz * (toGhz / fromGhz) ** (0.4 * even + 0.6 * Math.sin((Math.PI / 2) * even) ** 2);
  });

/** The spec as series of goals, each in rising frequency, tightened by an allowance. */
export function goalSeries({ passband, stopbands }: Spec, allowance: Allowance, perOctave: number): Goal[][] {
  const series = (band: Band, key: Goal['key'], limit: number): Goal[] => {
    const toGhz = band.toGhz * (1 + allowance.frequencyShare);
    // The stubs short the line ever more surely towards DC.
    const fromGhz = (band.fromGhz || Math.min(toGhz, passband.fromGhz) / 3) * (1 - allowance.frequencyShare);
    const density =
      toGhz < passband.fromGhz ? perOctave / 5 : band !== passband ? 1.5 * perOctave : perOctave;
    const count = 2 + Math.round(density * Math.log2(toGhz / fromGhz));
    return spread({ fromGhz, toGhz }, count).map((frequencyGhz) => ({ frequencyGhz, key, limit }));
  };
  const wanted = 10 ** (-passband.returnLossDb / 20);
  const reflection = Math.max(wanted - allowance.reflection, wanted / 2);
  return [
    series(passband, 's11', reflection),
    series(passband, 's22', reflection),
    ...stopbands.flatMap((band) => {
      const leak = 10 ** (-(band.rejectionDb + allowance.rejectionDb) / 20);
      return [series(band, 's21', leak), series(band, 's12', leak)];
    }),
  ];
}

/** |S| over the rest of the power: it ranks boards as |S| does, but does not flatten out near 1. */
const odds = (magnitude: number) => magnitude / Math.sqrt(Math.max(1 - magnitude ** 2, 1e-6));

/** Above 1 where the goal is missed. */
export const excessOf = (goal: Goal, s: Scattering): number => odds(abs(s[goal.key])) / odds(goal.limit);

/**
 * A goal as a cone in the given changes of S. Its phase follows the ratio of reflection to transmission, which is
 * nearly linear in a ladder's elements, where S itself mostly just turns.
 */
export function coneOf(goal: Goal, s: Scattering, changes: readonly Scattering[]): Cone {
  const other = PARTNER[goal.key];
  const value = excessOf(goal, s);
  const relative = (change: Scattering, key: Goal['key']): Complex => div(change[key], s[key]);
  const ratios = changes.map((change) => sub(relative(change, goal.key), relative(change, other)));
  const rest = 1 - power(s[goal.key]);
  // Near total reflection or transmission the magnitude's own slope is mostly noise.
  const along = changes.map(
    (change, n) => value * (rest > 0.3 ? relative(change, goal.key).re / rest : ratios[n].re),
  );
  return { value, along, across: ratios.map((ratio) => value * ratio.im), base: 0, weight: 1 };
}
