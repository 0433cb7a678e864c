// The library. Every name here is a promise to its users, so add one only when it is needed.
import { onNodeEngine } from './cli/on-node-engine.ts';
import type { Design, JobOptions } from './design/design.ts';
import { tuneDesign as tuneOn } from './design/tune-design.ts';
import { verifyDesign as verifyOn } from './design/verify-design.ts';

export { outputFiles as designFiles } from './cli/output-files.ts';
export type { Design, JobOptions, Progress, Simulation } from './design/design.ts';
export { draftDesign } from './design/draft-design.ts';
export { readDesign } from './design/read-design.ts';
export { withDimensions } from './design/with-dimensions.ts';
export type { Dimensions } from './layout/dimensions.ts';
export type { Verdict } from './network/assessment.ts';
export type { Response } from './network/response.ts';
export { InputError } from './spec/input-error.ts';
export { type ReadSpecOptions, readSpec } from './spec/read-spec.ts';
export type { Spec } from './spec/spec.ts';
export type { Elements } from './synthesis/elements.ts';
export type { SynthesisRequest } from './synthesis/request.ts';
export { synthesise } from './synthesis/synthesise.ts';

/** Tunes on the full-wave solver, then verifies. After an abort it gives the best board so far, unverified. */
export const tuneDesign = (design: Design, options?: JobOptions): Promise<Design> =>
  onNodeEngine(tuneOn, design, options);

/** Runs the full-wave solver on exactly the design's dimensions, and sets its verdict. */
export const verifyDesign = (design: Design, options?: JobOptions): Promise<Design> =>
  onNodeEngine(verifyOn, design, options);
