import type { Lengths } from '../base/geometry/formula.ts';
import { type Cone, type Constraint, levelOf, minimaxStep } from './minimax-step.ts';
import { constraintsAt, type SearchSpace, stepFrom, toMicrometres } from './search-space.ts';

/** One evaluation of a model: a set of dimensions, with each goal linearised about it. */
export interface Trial<D> {
  readonly dimensions: D;
  readonly cones: readonly Cone[];
}

export interface DescentOptions {
  /** The trust region's first radius. */
  readonly radius: number;
  readonly mostTrials: number;
  /** Stop when this many trials in a row have together gained less than `leastGain`. */
  readonly patience: number;
  /** The least gain that justifies more trials, at a given score. */
  leastGain(score: number): number;
  /** Turns the minimax objective (see `levelOf`) into a score. Higher is better. */
  score(level: number): number;
}

export const marginDb = (level: number): number => -20 * Math.log10(Math.max(level, 1e-9));

export const marginOf = ({ cones }: Trial<unknown>): number =>
  marginDb(Math.max(...cones.map((cone) => cone.value)));

/** What a search maximises. */
export interface Objective<T> {
  scoreOf(trial: T): number;
  /** The best step on a trial's linear model, no longer than `radius`, and the score that it should reach. */
  stepFrom(trial: T, constraints: readonly Constraint[], radius: number): { step: number[]; score: number };
}

/** The worst goal, whose level `score` turns into a score. */
export const minimax = (score: DescentOptions['score']): Objective<Trial<unknown>> => ({
  scoreOf: ({ cones }) => score(levelOf(cones)),
  stepFrom({ cones }, constraints, radius) {
    const { step, level } = minimaxStep(cones, constraints, radius);
    return { step, score: score(level) };
  },
});

export interface Effort<T> extends Pick<DescentOptions, 'radius' | 'mostTrials'> {
  /** Given the best trial so far: stop when `patience` trials in a row have together gained less than `leastGain`. */
  paceAt(best: T, score: number): { readonly patience: number; readonly leastGain: number };
}

/** A trust-region descent on the worst goal. See `climb`. */
export const descend = <D extends Lengths, T extends Trial<D>>(
  space: SearchSpace<D>,
  first: T,
  { radius, mostTrials, patience, leastGain, score }: DescentOptions,
): Generator<D, T, T> =>
  climb<D, T>(space, first, minimax(score), {
    radius,
    mostTrials,
    paceAt: (_, best) => ({ patience, leastGain: leastGain(best) }),
  });

/**
 * A trust-region search. It yields dimensions, receives their trial, and returns the best trial.
 * It is a generator so that both a synchronous model and the asynchronous solver can drive it.
 */
export function* climb<D extends Lengths, T extends Trial<D>>(
  space: SearchSpace<D>,
  first: T,
  objective: Objective<T>,
  effort: Effort<T>,
): Generator<D, T, T> {
  const visit = (trial: T, exact: D) => ({ trial, exact, score: objective.scoreOf(trial) });
  let best = visit(first, first.dimensions);
  let [here, radius] = [best, effort.radius];
  const history = [best.score];
  while (history.length <= effort.mostTrials) {
    const { patience, leastGain } = effort.paceAt(best.trial, best.score);
    if (leastGain === Infinity) break;
    const { step, score } = objective.stepFrom(here.trial, constraintsAt(space, here.exact), radius);
    const predictedGain = score - here.score;
    if (here === best && predictedGain < leastGain / patience) break;
    const exact = stepFrom(space, here.exact, step);
    const next = visit(yield toMicrometres(exact), exact);
    const gainRatio = (next.score - here.score) / predictedGain;
    if (gainRatio > 0.7 && next.score > best.score) radius = Math.min(1.5 * radius, 2 * effort.radius);
    else if (!(gainRatio > 0.25)) radius *= gainRatio > -1 ? 0.7 : 0.5;
    // A watchdog step: one that loses a little often needs only a small correction, so continue from it once.
    const isWatchdog = here === best && next.score > best.score - 3 * Math.max(predictedGain, leastGain);
    if (next.score > best.score) best = next;
    here = isWatchdog || next === best ? next : best;
    history.push(best.score);
    const recent = history.at(-1 - effort.paceAt(best.trial, best.score).patience) ?? -Infinity;
    if (best.score - recent < leastGain) break;
  }
  return best.trial;
}
