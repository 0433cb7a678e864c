import type { Engine } from '../solver/engine.ts';
import { estimateYield } from '../tuner/estimate-yield.ts';
import type { YieldReport } from '../tuner/yield-report.ts';
import type { Design, JobOptions } from './design.ts';
import { verifyDesign } from './verify-design.ts';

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
