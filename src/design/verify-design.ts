import { edgeSites } from '../solver/results/sensitivity.ts';
import type { Engine } from '../solver/stepping/engine.ts';
import type { JobOptions } from '../tuning/tuner/progress.ts';
import { type FineRun, fineRun, resultOf } from '../tuning/verification/allowance.ts';
import { builtResponse } from '../tuning/yield/built-response.ts';
import { sampleYield } from '../tuning/yield/sample-yield.ts';
import { type ToleranceSlopes, toleranceSlopes } from '../tuning/yield/tolerance-slopes.ts';
import type { Design } from './design.ts';
import { boardOf, withSimulation } from './design.ts';
import { withLongSweep } from './long-sweep.ts';

/** A design with the verdict of a fine run on its own board, and its yield if there are slopes for one. */
export function judgedBy(design: Design, run: FineRun, slopes?: ToleranceSlopes): Design {
  const { response, allowance } = resultOf(design.spec, run);
  const { cells, lattice } = run.solution;
  return withSimulation(
    design,
    { engine: 'builtin', response, allowance, cells, cellMm: lattice.mesh.cellMm },
    slopes && sampleYield(design.spec, response, builtResponse(response, slopes)),
  );
}

/** A fine run of a design's board, and how each tolerance moves its response. Takes four or five runs. */
export async function toleranceRuns(design: Design, engine: Engine, options: JobOptions = {}) {
  const report = (share: number) => options.onProgress?.({ stage: 'tolerances', step: 2, share });
  const [{ spec }, board] = [design, boardOf(design)];
  // Where this solver has not yet judged the board, the first run gives its verdict too.
  const stage = design.simulation?.engine === 'builtin' ? 'tolerances' : 'verifying';
  const onShare = (share: number) => options.onProgress?.({ stage, step: 1, share });
  const run = await fineRun(spec, board, engine, { watch: edgeSites, onShare });
  return { run, slopes: await toleranceSlopes(spec, board, run, engine, report) };
}

/** Judges a design by a fine full-wave run of exactly the board that is written, and by its yield if the spec asks for one. */
export async function verifyDesign(
  design: Design,
  engine: Engine,
  options: JobOptions = {},
): Promise<Design> {
  const onShare = (share: number) => options.onProgress?.({ stage: 'verifying', step: 1, share });
  const { run, slopes } =
    design.spec.yield === undefined
      ? { run: await fineRun(design.spec, boardOf(design), engine, { onShare }), slopes: undefined }
      : await toleranceRuns({ ...design, simulation: undefined }, engine, options);
  return withLongSweep(judgedBy(design, run, slopes), engine, options);
}
