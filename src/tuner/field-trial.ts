import type { Circuit } from '../circuit/circuit.ts';
import type { Lengths } from '../geometry/formula.ts';
import { drawBoard, layoutDevice, realise } from '../layout/layout-board.ts';
import type { Scattering } from '../network/response.ts';
import type { Trial } from '../optimiser/descend.ts';
import { coneOf, excessOf, type Goal, goalSeries } from '../optimiser/goals.ts';
import type { Engine } from '../solver/engine.ts';
import { edgeSites, NUDGE_MM, sensitivity } from '../solver/sensitivity.ts';
import { type Solution, solve } from '../solver/solve.ts';
import { FINE_ALLOWANCE, type Grade, solverSettings } from '../solver/solver-settings.ts';
import type { Spec } from '../spec/spec.ts';

/** A full-wave look at one board, with the slope of every goal in every dimension. */
export interface FieldTrial extends Trial<Lengths> {
  readonly solution: Solution;
  /** One for each cone. */
  readonly goals: readonly Goal[];
}

/** The response is searched this finely for its peaks, of which one point in `THINNING` is also kept. */
const POINTS_PER_OCTAVE = 80;
const THINNING = 9;

function goalsFor(spec: Spec, solution: Solution): Goal[] {
  return goalSeries(spec, FINE_ALLOWANCE, POINTS_PER_OCTAVE).flatMap((series) => {
    const response = solution.at(series.map((goal) => goal.frequencyGhz));
    const excess = series.map((goal, n) => excessOf(goal, response[n]));
    const isPeak = (n: number) => !(excess[n - 1] > excess[n] || excess[n + 1] > excess[n]);
    return series.filter((_, n) => n % THINNING === 0 || n === series.length - 1 || isPeak(n));
  });
}

export async function fieldTrial(
  spec: Spec,
  { device, space }: Circuit,
  dimensions: Lengths,
  grade: Grade,
  engine: Engine,
  onShare?: (share: number) => void,
): Promise<FieldTrial> {
  const board = layoutDevice(spec, device, dimensions);
  const solution = await solve(
    board,
    { ...solverSettings(spec, board, grade), watch: edgeSites, onShare },
    engine,
  );
  // A launch lies outside the planes, and would only slow the drawing.
  const drawing = drawBoard({ ...spec, launch: undefined }, device);
  const changesAt = sensitivity(
    solution,
    space.names.map((name) => ({
      structure: realise(spec.name, spec.substrate, drawing, {
        ...dimensions,
        [name]: dimensions[name] + NUDGE_MM,
      }),
      gain: space.reachMm(name, dimensions) / NUDGE_MM,
    })),
  );
  const goals = goalsFor(spec, solution);
  const known = new Map<number, Scattering[]>();
  const cones = goals.map((goal) => {
    const changes = known.get(goal.frequencyGhz) ?? changesAt(goal.frequencyGhz);
    known.set(goal.frequencyGhz, changes);
    return coneOf(goal, solution.at([goal.frequencyGhz])[0], changes);
  });
  return { dimensions, cones, goals, solution };
}
