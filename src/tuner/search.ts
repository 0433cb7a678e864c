import type { JobOptions } from '../design/design.ts';
import type { Dimensions } from '../layout/dimensions.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { filterSpace } from '../mapper/filter-space.ts';
import { descend, type Effort, marginDb, marginOf } from '../optimiser/descend.ts';
import type { Engine } from '../solver/engine.ts';
import type { Spec } from '../spec/spec.ts';
import { centring } from './centring.ts';
import { type FieldTrial, fieldTrial } from './field-trial.ts';
import type { Grade } from './solver-settings.ts';
import { toleranceSlopes } from './tolerance-slopes.ts';

/** Near the spec every tenth of a decibel may decide; far from it, and well past it, only large gains pay. */
const worthwhileDb = (scoreDb: number) => 0.12 + (scoreDb > 0 ? 0.07 : 0.1) * Math.abs(scoreDb);

const TUNING: Effort = {
  radius: 0.25,
  mostTrials: 30,
  patience: 4,
  leastGain: worthwhileDb,
  score: marginDb,
};
const POLISHING: Effort = { radius: 0.05, mostTrials: 3, patience: 2, leastGain: () => 0.1, score: marginDb };
const CENTRING: Effort = {
  radius: 0.06,
  mostTrials: 4,
  patience: 2,
  leastGain: () => 0.08,
  score: (level) => -level,
};

/** The stages of a tune. Each reports its progress, and `best` follows the best board that any has seen. */
export function startSearch(spec: Spec, engine: Engine, { onProgress, signal }: JobOptions) {
  const space = filterSpace(spec);
  let best: { dimensions: Dimensions; worstMarginDb: number } | undefined;
  const keep = (trial: FieldTrial) => {
    best = { dimensions: trial.dimensions, worstMarginDb: marginOf(trial) };
    return trial;
  };
  const report = (stage: string, step: number, share: number) =>
    onProgress?.({ stage, step, share, ...best });

  const trials = (stage: string, grade: Grade) => {
    let step = 0;
    return async (dimensions: Dimensions) => {
      signal?.throwIfAborted();
      step++;
      const trial = await fieldTrial(spec, space, dimensions, grade, engine, (share) =>
        report(stage, step, share),
      );
      return marginOf(trial) > (best?.worstMarginDb ?? -Infinity) ? keep(trial) : trial;
    };
  };
  const follow = async (
    first: FieldTrial,
    effort: Effort,
    next: (dimensions: Dimensions) => Promise<FieldTrial>,
  ) => {
    const descent = descend(space, first, effort);
    let state = descent.next();
    while (!state.done) state = descent.next(await next(state.value));
    return state.value;
  };

  return {
    best: () => best,
    report,
    async tune(stage: string, start: Dimensions) {
      const next = trials(stage, 'coarse');
      return follow(await next(start), TUNING, next);
    },
    async centre(from: FieldTrial) {
      const board = layoutBoard(spec, from.dimensions);
      const slopes = await toleranceSlopes(spec, board, from.solution, engine, (run, share) =>
        report('tolerances', run, share),
      );
      const [weigh, next] = [centring(from, slopes), trials('centring', 'coarse')];
      return keep(await follow(weigh(from), CENTRING, async (dimensions) => weigh(await next(dimensions))));
    },
    async polish(start: Dimensions) {
      const next = trials('polishing', 'fine');
      return keep(await follow(keep(await next(start)), POLISHING, next));
    },
  };
}
