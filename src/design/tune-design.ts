import { InputError } from '../base/input/input-error.ts';
import { circuitFor, proposalsFor } from '../circuits/catalogue.ts';
import { fitToLimits } from '../circuits/common/limits.ts';
import { marginOf } from '../optimiser/descend.ts';
import { toMicrometres } from '../optimiser/search-space.ts';
import type { Engine } from '../solver/stepping/engine.ts';
import type { Spec } from '../spec/spec.ts';
import type { JobOptions, Progress } from '../tuning/tuner/progress.ts';
import { startSearch } from '../tuning/tuner/search.ts';
import type { Design } from './design.ts';
import { circuitOf, redrawn, topologyOf } from './design.ts';
import { draftOf, HOPELESS_DB, outlookOf, proposalOf, requireBuildable } from './draft-design.ts';
import { withLongSweep } from './long-sweep.ts';
import { judgedBy } from './verify-design.ts';

export interface TuneOptions extends JobOptions {
  /** Whether to trade some nominal margin for yield once the spec is met. True by default. */
  readonly centre?: boolean;
}

/** Below this margin, other starting points are tried, and no margin is traded for yield. */
const CLOSE_DB = 0.7;
/** The largest miss at which a second, third and fourth starting point is still tried. */
const RESTART_REACH_DB = [8, 4, 3];

/** A miss by more than this is not worth a fine run, if there is another circuit to try. */
const MOST_MISS_TO_VERIFY_DB = 1.2;
/** How many other circuits are tried after a miss. */
const MOST_RETRIES = 2;
/** When no circuit meets the spec, each stopband is relaxed by twice the miss and this much more. */
const EASING_DB = 2;

async function tuneCoarsely(design: Design, aim: Spec, engine: Engine, options: JobOptions) {
  const circuit = circuitFor(aim, topologyOf(design));
  const search = startSearch(aim, circuit, engine, options);
  let best = await search.tune('tuning', toMicrometres(fitToLimits(aim, circuit, design.dimensions)));
  const isWorthAnother = (n: number) => marginOf(best) < CLOSE_DB && marginOf(best) > -RESTART_REACH_DB[n];
  const starts = isWorthAnother(0) ? (circuit.otherStarts?.(design.dimensions) ?? []) : [];
  for (let n = 0; n < starts.length && isWorthAnother(n); n++) {
    const other = await search.tune(`tuning from start ${n + 2}`, starts[n]);
    if (marginOf(other) > marginOf(best)) best = other;
  }
  return { design: redrawn(design, best.dimensions), aim, search, best };
}

type Attempt = Awaited<ReturnType<typeof tuneCoarsely>>;

async function finish({ design, search, best }: Attempt, isCentred: boolean): Promise<Design> {
  const { dimensions, run, slopes } = await (isCentred ? search.centre(best) : search.verify(best));
  requireBuildable(redrawn(design, dimensions));
  return judgedBy(redrawn(design, dimensions), run, slopes);
}

/** The drafts of the proposals that follow a design's own. */
function* fallbacks(design: Design): Generator<Design> {
  const own = proposalOf(design);
  const later = proposalsFor(design.spec).filter(
    ({ rank, eased }) => own && !own.eased && !eased && rank > own.rank,
  );
  let retries = 0;
  for (const proposal of later) {
    try {
      if (outlookOf(design.spec, proposal) <= HOPELESS_DB) continue;
      yield draftOf(design.spec, proposal);
      if (++retries === MOST_RETRIES) return;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** A spec with relaxed stopbands, so that a board that misses by `missDb` can at least meet its passband. */
const withRelaxedStopbands = (spec: Spec, missDb: number): Spec => ({
  ...spec,
  stopbands: spec.stopbands.map((band) => ({
    ...band,
    rejectionDb: Math.max(3, band.rejectionDb - 2 * missDb - EASING_DB),
  })),
});

/** A met board is replaced only by another that is met, whether the tune ended, was stopped or failed. */
export const afterTuning = (start: Design, reached: Design): Design =>
  start.verdict === 'met' && reached.verdict !== 'met' ? start : reached;

/**
 * Tunes a design on the field solver and judges it. If it misses, the next proposed circuits are tried.
 * After an abort it gives the best board so far, unverified. A design that was met stays met.
 */
export const tuneDesign = async (
  design: Design,
  engine: Engine,
  options: TuneOptions = {},
): Promise<Design> =>
  withLongSweep(afterTuning(design, await tuneCircuits(design, engine, options)), engine, options);

async function tuneCircuits(design: Design, engine: Engine, options: TuneOptions): Promise<Design> {
  let [current, bestSoFar, bestMarginDb] = [design, redrawn(design, design.dimensions), -Infinity];
  const onProgress = (progress: Progress) => {
    const { dimensions, worstMarginDb = -Infinity } = progress;
    if (dimensions && (current.topology === bestSoFar.topology || worstMarginDb > bestMarginDb))
      [bestSoFar, bestMarginDb] = [redrawn(current, dimensions), worstMarginDb];
    // Dimensions of another circuit would mean nothing to the caller.
    const { dimensions: _, ...rest } = progress;
    options.onProgress?.(
      current.topology === design.topology
        ? progress
        : { ...rest, stage: `${circuitOf(current).title}: ${rest.stage}` },
    );
  };
  const attempt = (start: Design, aim: Spec) => {
    current = start;
    return tuneCoarsely(start, aim, engine, { ...options, onProgress });
  };

  try {
    const misses: { attempt: Attempt; judged?: Design }[] = [];
    const others = fallbacks(design);
    for (let next: Design | undefined = design; next; next = others.next().value) {
      const tried = await attempt(next, proposalOf(next)?.eased?.spec ?? design.spec);
      const marginDb = marginOf(tried.best);
      const isCentred = options.centre !== false && marginDb > CLOSE_DB;
      const judged = marginDb > -MOST_MISS_TO_VERIFY_DB ? await finish(tried, isCentred) : undefined;
      if (judged?.verdict === 'met') return judged;
      misses.push({ attempt: tried, judged });
    }
    const [best] = misses.sort((a, b) => marginOf(b.attempt.best) - marginOf(a.attempt.best));
    if (best.judged) return best.judged;
    const { design: nearest, aim } = best.attempt;
    current = nearest;
    const search = startSearch(
      withRelaxedStopbands(aim, -marginOf(best.attempt.best)),
      circuitOf(nearest),
      engine,
      {
        ...options,
        onProgress,
      },
    );
    return await finish(
      { ...best.attempt, search, best: await search.tune('keeping the passband', nearest.dimensions) },
      false,
    );
  } catch (error) {
    if (!options.signal?.aborted) throw error;
    return bestSoFar;
  }
}
