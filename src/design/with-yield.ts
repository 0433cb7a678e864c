import type { Engine } from '../solver/stepping/engine.ts';
import type { JobOptions } from '../tuning/tuner/progress.ts';
import { builtResponse } from '../tuning/yield/built-response.ts';
import { sampleYield, type YieldReport } from '../tuning/yield/sample-yield.ts';
import { type Design, type Simulation, withSimulation } from './design.ts';
import { withLongSweep } from './long-sweep.ts';
import { judgedBy, toleranceRuns } from './verify-design.ts';

/**
 * A design with its yield, which a tuned one already has. The yield is computed about the built-in solver's
 * result, so a design without one is verified first.
 */
export async function withYield(
  design: Design,
  engine: Engine,
  options?: JobOptions,
): Promise<Design & { readonly yield: YieldReport }> {
  const own = design.simulation?.engine === 'builtin' ? design.simulation : undefined;
  if (own && design.yield) return { ...design, yield: design.yield };
  const { run, slopes } = await toleranceRuns(design, engine, options);
  const simulation = own ?? (judgedBy(design, run).simulation as Simulation);
  const report = sampleYield(design.spec, simulation.response, builtResponse(simulation.response, slopes));
  return {
    ...(await withLongSweep(withSimulation(design, simulation, report), engine, options)),
    yield: report,
  };
}
