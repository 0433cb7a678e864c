import { InputError } from '../input/input-error.ts';
import type { Engine } from '../solver/engine.ts';
import { edgeSites } from '../solver/sensitivity.ts';
import { solve } from '../solver/solve.ts';
import { solverSettings } from '../solver/solver-settings.ts';
import type { JobOptions } from '../tuner/progress.ts';
import { sampleYield, type YieldReport } from '../yield/sample-yield.ts';
import { builtResponse, toleranceSlopes } from '../yield/tolerance-slopes.ts';
import type { Design } from './design.ts';
import { boardOf } from './design.ts';
import { verifyDesign } from './verify-design.ts';

/** A design's own full-wave response, and a prediction of any board within its tolerances. Takes five coarse runs. */
export async function toleranceModel(design: Design, engine: Engine, options: JobOptions = {}) {
  const { spec, simulation } = design;
  if (!simulation)
    throw new InputError('This design has no full-wave run to take a yield from. Simulate it first.');
  const report = (run: number, share: number) =>
    options.onProgress?.({ stage: 'tolerances', step: run + 1, share });
  const board = boardOf(design);
  const settings = {
    ...solverSettings(spec, board, 'coarse'),
    watch: edgeSites,
    onShare: (share: number) => report(0, share),
  };
  const slopes = await toleranceSlopes(spec, board, await solve(board, settings, engine), engine, report);
  return { nominal: simulation.response, predict: builtResponse(simulation.response, slopes) };
}

/** The share of built boards that meet the spec, and what limits it. */
export async function estimateYield(
  design: Design,
  engine: Engine,
  options: JobOptions = {},
): Promise<YieldReport> {
  const { nominal, predict } = await toleranceModel(design, engine, options);
  return sampleYield(design.spec, nominal, predict);
}

/** A design with its yield. The spread lies around the built-in solver's result, so it gets one first if need be. */
export async function withYield(
  design: Design,
  engine: Engine,
  options?: JobOptions,
): Promise<Design & { readonly yield: YieldReport }> {
  const verified =
    design.simulation?.engine === 'builtin' ? design : await verifyDesign(design, engine, options);
  return { ...verified, yield: await estimateYield(verified, engine, options) };
}
