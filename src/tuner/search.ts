import type { Circuit } from '../circuit/circuit.ts';
import type { Lengths } from '../geometry/formula.ts';
import { layoutDevice } from '../layout/layout-board.ts';
import { descend, type Effort, marginDb, marginOf } from '../optimiser/descend.ts';
import { toMicrometres, withinLimits } from '../optimiser/search-space.ts';
import type { Engine } from '../solver/engine.ts';
import type { Grade } from '../solver/solver-settings.ts';
import type { Spec } from '../spec/spec.ts';
import { toleranceSlopes } from '../yield/tolerance-slopes.ts';
import { centring } from './centring.ts';
import { type FieldTrial, fieldTrial } from './field-trial.ts';
import type { JobOptions } from './progress.ts';

/** Near the spec every tenth of a decibel may decide; far from it, and well past it, only large gains pay. */
const worthwhileDb = (scoreDb: number) => 0.12 + (scoreDb > 0 ? 0.07 : 0.1) * Math.abs(scoreDb);

const MOST_CORRECTIONS = 6;

const TUNING: Effort = {
  radius: 0.25,
  mostTrials: 30,
  patience: 5,
  leastGain: worthwhileDb,
  score: marginDb,
};
/** A fine run is dear, so another is made only for a clear gain, or for one that may turn the verdict. */
const VERIFYING: Effort = {
  radius: 0.04,
  mostTrials: 3,
  patience: 1,
  leastGain: (scoreDb) => Math.min(0.6, 0.05 + 0.3 * Math.abs(scoreDb)) + Math.max(0, -scoreDb - 2),
  score: marginDb,
};
/** A board that the fine mesh finds this little short is worth several more runs, until it passes. */
const RESCUE_REACH_DB = 1.2;
const RESCUING: Effort = {
  radius: 0.06,
  mostTrials: 5,
  patience: 3,
  leastGain: (scoreDb) => (scoreDb > 0 ? Infinity : 0.1),
  score: marginDb,
};
/** Its score is in standard deviations. */
const CENTRING: Effort = {
  radius: 0.06,
  mostTrials: 3,
  patience: 2,
  leastGain: () => 0.1,
  score: (level) => -level,
};
const VERIFYING_CENTRED: Effort = {
  ...VERIFYING,
  leastGain: (sigmas) => (sigmas > 0 ? 0.35 : 0.02),
  score: CENTRING.score,
};

/** The stages of a tune. Each reports its progress. `verify` and `centre` end on a fine run of the board that they give. */
export function startSearch(
  spec: Spec,
  circuit: Circuit,
  engine: Engine,
  { onProgress, signal }: JobOptions,
) {
  const { space } = circuit;
  let best: { dimensions: Lengths; worstMarginDb: number } | undefined;
  const keep = (trial: FieldTrial) => {
    best = { dimensions: trial.dimensions, worstMarginDb: marginOf(trial) };
    return trial;
  };
  const report = (stage: string, step: number, share: number) =>
    onProgress?.({ stage, step, share, ...best });

  const trials = (stage: string, grade: Grade) => {
    let step = 0;
    return async (dimensions: Lengths) => {
      signal?.throwIfAborted();
      step++;
      const trial = await fieldTrial(spec, circuit, dimensions, grade, engine, (share) =>
        report(stage, step, share),
      );
      return marginOf(trial) > (best?.worstMarginDb ?? -Infinity) ? keep(trial) : trial;
    };
  };
  const follow = async (
    first: FieldTrial,
    effort: Effort,
    next: (dimensions: Lengths) => Promise<FieldTrial>,
  ) => {
    const descent = descend(space, first, effort);
    let state = descent.next();
    while (!state.done) state = descent.next(await next(state.value));
    return state.value;
  };

  const fine = trials('verifying', 'fine');
  const verify = async (from: FieldTrial, effort: Effort, weigh = (trial: FieldTrial) => trial) => {
    const first = keep(await fine(from.dimensions));
    return follow(weigh(first), effort, async (dimensions) => weigh(await fine(dimensions)));
  };

  return {
    async verify(from: FieldTrial) {
      const last = await verify(from, VERIFYING);
      return marginOf(last) < 0 && marginOf(last) > -RESCUE_REACH_DB ? follow(last, RESCUING, fine) : last;
    },
    async tune(stage: string, start: Lengths) {
      const next = trials(stage, 'coarse');
      let trial = await next(start);
      for (let round = 0; round < MOST_CORRECTIONS; round++) {
        const proposed = circuit.correct?.(trial.dimensions, trial.solution.at);
        const allowed = proposed && withinLimits(space, proposed);
        if (!allowed) break;
        const [before, corrected] = [marginOf(trial), await next(toMicrometres(allowed))];
        // The first correction may put the poles in their places and yet lose margin.
        if (round === 0 ? before < 0 || marginOf(corrected) > before : marginOf(corrected) > before)
          trial = corrected;
        if (round > 0 && marginOf(corrected) < before + 1) break;
      }
      return follow(trial, TUNING, next);
    },
    async centre(from: FieldTrial) {
      const board = layoutDevice(spec, circuit.device, from.dimensions);
      const slopes = await toleranceSlopes(spec, board, from.solution, engine, (run, share) =>
        report('tolerances', run, share),
      );
      const [weigh, next] = [centring(from, slopes), trials('centring', 'coarse')];
      const centred = await follow(weigh(from), CENTRING, async (dimensions) =>
        weigh(await next(dimensions)),
      );
      return verify(keep(centred), VERIFYING_CENTRED, weigh);
    },
  };
}
