import { fitToLimits } from '../circuit/fit-to-limits.ts';
import type { Dimensions } from '../circuits/section/dimensions.ts';
import { otherStarts } from '../circuits/section/starts.ts';
import { marginOf } from '../optimiser/descend.ts';
import { toMicrometres } from '../optimiser/search-space.ts';
import type { Engine } from '../solver/engine.ts';
import type { JobOptions } from '../tuner/progress.ts';
import { startSearch } from '../tuner/search.ts';
import type { Design } from './design.ts';
import { requireBuildable } from './draft-design.ts';
import { judgedBy } from './verify-design.ts';

export interface TuneOptions extends JobOptions {
  /** Whether to trade some nominal margin for yield once the spec is met. True by default. */
  readonly centre?: boolean;
}

/** With less margin than this, another start may decide the verdict, and there is none to trade for yield. */
const CLOSE_DB = 0.7;
/** What each further start can be hoped to make up. The circuit model cannot tell which will do best. */
const RESTART_REACH_DB = [8, 4, 3];

/** Tunes a design on the field solver and judges it. After an abort it gives the best board so far, unverified. */
export async function tuneDesign(design: Design, engine: Engine, options: TuneOptions = {}): Promise<Design> {
  const { spec, elements } = design;
  const search = startSearch(spec, engine, options);
  const at = (dimensions: Dimensions): Design => ({ spec, elements, dimensions, verdict: 'unverified' });
  try {
    let best = await search.tune('tuning', toMicrometres(fitToLimits(spec, design.dimensions)));
    const isWorthAnother = (n: number) => marginOf(best) < CLOSE_DB && marginOf(best) > -RESTART_REACH_DB[n];
    const starts = isWorthAnother(0) ? otherStarts(spec, elements, design.dimensions) : [];
    for (let n = 0; n < starts.length && isWorthAnother(n); n++) {
      const other = await search.tune(`tuning from start ${n + 2}`, starts[n]);
      if (marginOf(other) > marginOf(best)) best = other;
    }
    const isCentred = options.centre !== false && marginOf(best) > CLOSE_DB;
    const { dimensions, solution } = await (isCentred ? search.centre(best) : search.verify(best));
    requireBuildable(at(dimensions));
    return judgedBy(at(dimensions), solution);
  } catch (error) {
    if (!options.signal?.aborted) throw error;
    return at(search.bestDimensions() ?? design.dimensions);
  }
}
