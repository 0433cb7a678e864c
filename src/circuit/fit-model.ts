import type { DimensionName, Dimensions } from '../circuits/section/dimensions.ts';
import { filterSpace } from '../circuits/section/limits.ts';
import { circuitModel } from '../circuits/section/model.ts';
import { minus, times } from '../geometry/formula.ts';
import { scale, sub } from '../maths/complex.ts';
import type { Response, Scattering } from '../network/response.ts';
import { descend, type Effort, type Trial } from '../optimiser/descend.ts';
import { coneOf, goalSeries } from '../optimiser/goals.ts';
import { toMicrometres, withinLimits } from '../optimiser/search-space.ts';
import type { Spec } from '../spec/spec.ts';

/** The layout's response at its reference planes, by the circuit model: quick, but only a guide. */
export function circuitResponse(
  spec: Spec,
  dimensions: Dimensions,
  frequenciesGhz: readonly number[],
): Response {
  const at = circuitModel(spec)(dimensions);
  return frequenciesGhz.map((frequencyGhz) => ({ frequencyGhz, ...at(frequencyGhz) }));
}

/** The circuit model says too little of these to move them far. */
const POORLY_MODELLED = /^(slot|cpw|stubShift)|(Line|Stub)Width/;

const between = (name: DimensionName, low: number, high: number, of: DimensionName) => [
  minus(name, times(low, of)),
  minus(times(high, of), name),
];

/** It knows nothing of what leaks across a wide or lopsided plate, so the plate keeps its proportions. */
const PROPORTIONS = [
  ...between('plateWidthMm', 0.72, 0.9, 'plateLengthMm'),
  ...between('islandWidthMm', 0.86, 0.93, 'plateWidthMm'),
  ...between('plateRiseMm', 0.46, 0.52, 'plateWidthMm'),
];
const NUDGE = 1e-4;

/** The best board for a spec, by the circuit model, that a descent from `start` finds. */
export function circuitFit(spec: Spec, start: Dimensions, effort: Effort): Trial<Dimensions> {
  const whole = filterSpace(spec);
  const space = {
    ...whole,
    limits: [...whole.limits, ...PROPORTIONS],
    reachMm: (name: DimensionName, at: Dimensions) =>
      whole.reachMm(name, at) * (POORLY_MODELLED.test(name) ? 0.15 : 1),
  };
  const model = circuitModel(spec);
  const goals = goalSeries(spec, { frequencyShare: 0.01, reflection: 0, rejectionDb: 0 }, 8)
    .flat()
    .filter((goal) => goal.key === 's11' || goal.key === 's21');

  const trial = (dimensions: Dimensions): Trial<Dimensions> => {
    const here = model(dimensions);
    const nudged = space.names.map((name) =>
      model({ ...dimensions, [name]: dimensions[name] + NUDGE * space.reachMm(name, dimensions) }),
    );
    const cones = goals.map((goal) => {
      const s = here(goal.frequencyGhz);
      const changes = nudged.map((at) => {
        const moved = at(goal.frequencyGhz);
        const slope = (key: keyof Scattering) => scale(sub(moved[key], s[key]), 1 / NUDGE);
        return { s11: slope('s11'), s21: slope('s21'), s12: slope('s12'), s22: slope('s22') };
      });
      return coneOf(goal, s, changes);
    });
    return { dimensions, cones };
  };

  const search = descend(space, trial(toMicrometres(withinLimits(space, start) ?? start)), effort);
  let state = search.next();
  while (!state.done) state = search.next(trial(state.value));
  return state.value;
}
