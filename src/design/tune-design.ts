import type { Dimensions } from '../layout/dimensions.ts';
import { fitToLimits } from '../mapper/fit-to-limits.ts';
import { assess } from '../network/assess.ts';
import { marginOf } from '../optimiser/descend.ts';
import { toMicrometres } from '../optimiser/search-space.ts';
import type { Engine } from '../solver/engine.ts';
import { otherStarts } from '../tuner/other-starts.ts';
import { startSearch } from '../tuner/search.ts';
import type { Design, JobOptions, Progress } from './design.ts';
import { requireBuildable } from './require-buildable.ts';
import { verifyDesign } from './verify-design.ts';

export interface TuneOptions extends JobOptions {
  /** Whether to trade some nominal margin for yield once the spec is met. True by default. */
  readonly centre?: boolean;
}

/** With less margin than this, another start or the finer mesh may decide the verdict. */
const CLOSE_DB = 0.5;
/** What another start, and what the finer mesh, can be hoped to make up. */
const [RESTART_REACH_DB, POLISH_REACH_DB] = [8, 1.5];

function safeMarginDb({ spec, simulation }: Design): number {
  const lines = simulation ? assess(spec, simulation.response, simulation.allowance).lines : [];
  return Math.min(...lines.map((line) => line.worst?.safeMarginDb ?? -Infinity));
}

/** Tunes a design on the field solver and judges it. After an abort it gives the best board so far, unverified. */
export async function tuneDesign(design: Design, engine: Engine, options: TuneOptions = {}): Promise<Design> {
  const { spec, elements } = design;
  const search = startSearch(spec, engine, options);
  const at = (dimensions: Dimensions): Design => ({ spec, elements, dimensions, verdict: 'unverified' });
  const verify = (dimensions: Dimensions) => {
    requireBuildable(at(dimensions));
    const onProgress = ({ stage, step, share }: Progress) => search.report(stage, step, share);
    return verifyDesign(at(dimensions), engine, { onProgress });
  };

  try {
    let best = await search.tune('tuning', toMicrometres(fitToLimits(spec, design.dimensions)));
    if (marginOf(best) < CLOSE_DB && marginOf(best) > -RESTART_REACH_DB) {
      const [start] = otherStarts(spec, elements, design.dimensions, marginOf(best));
      const other = start && (await search.tune('tuning another style', start));
      if (other && marginOf(other) > marginOf(best)) best = other;
    }
    if (options.centre !== false && marginOf(best) > 2 * CLOSE_DB) best = await search.centre(best);

    const verified = await verify(best.dimensions);
    if (verified.verdict === 'met' || safeMarginDb(verified) < -POLISH_REACH_DB) return verified;
    return await verify((await search.polish(best.dimensions)).dimensions);
  } catch (error) {
    if (!options.signal?.aborted) throw error;
    return at(search.best()?.dimensions ?? design.dimensions);
  }
}
