import { InputError } from '../input/input-error.ts';
import type { Engine } from '../solver/engine.ts';
import { edgeSites } from '../solver/sensitivity.ts';
import { solve } from '../solver/solve.ts';
import { solverSettings } from '../solver/solver-settings.ts';
import type { JobOptions } from '../tuner/progress.ts';
import { builtResponse } from '../yield/built-response.ts';
import { sampleYield, type YieldReport } from '../yield/sample-yield.ts';
import { toleranceSlopes } from '../yield/tolerance-slopes.ts';
import type { Design } from './design.ts';
import { boardOf } from './design.ts';
import { verifyDesign } from './verify-design.ts';

/** A design's own full-wave response, and a prediction of any board within its tolerances. Takes four runs. */
export async function toleranceModel(design: Design, engine: Engine, options: JobOptions = {}) {
  const { spec, simulation } = design;
  if (!simulation)
    throw new InputError('This design has no full-wave run to take a yield from. Simulate it first.');
  const report = (run: number, share: number) =>
    options.onProgress?.({ stage: 'tolerances', step: run + 1, share });
  const board = boardOf(design);
  const settings = { ...solverSettings(spec, board, 'fine'), watch: edgeSites };
  const solution = await solve(board, { ...settings, onShare: (share) => report(0, share) }, engine);
  const coarse = await solve(board, solverSettings(spec, board, 'coarse'), engine);
  const slopes = await toleranceSlopes(spec, board, { solution, coarse }, engine, report);
  return { nominal: simulation.response, predict: builtResponse(simulation.response, slopes) };
}

/** A design with its yield, which a tuned one already has. The spread lies around the built-in solver's result, so it gets one first if need be. */
export async function withYield(
  design: Design,
  engine: Engine,
  options?: JobOptions,
): Promise<Design & { readonly yield: YieldReport }> {
  const verified =
    design.simulation?.engine === 'builtin' ? design : await verifyDesign(design, engine, options);
  if (verified.yield) return { ...verified, yield: verified.yield };
  const { nominal, predict } = await toleranceModel(verified, engine, options);
  return { ...verified, yield: sampleYield(verified.spec, nominal, predict) };
}
