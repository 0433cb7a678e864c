// The library. Every name here is a promise to its users, so add one only when it is needed.

import type { Design } from './design/design.ts';
import { tuneDesign as tuneOn } from './design/tune-design.ts';
import { verifyDesign as verifyOn } from './design/verify-design.ts';
import { onNodeEngine } from './node/node-engine.ts';
import type { JobOptions } from './tuner/progress.ts';

export type { Elements } from './circuit/netlist.ts';
export type { SynthesisRequest } from './circuits/section/synthesis.ts';
export { synthesise } from './circuits/section/synthesis.ts';
export type { Design, Simulation } from './design/design.ts';
export { draftDesign } from './design/draft-design.ts';
export { withDimensions } from './design/with-dimensions.ts';
export { readDesign } from './design-file/read-design.ts';
export type { Lengths as Dimensions } from './geometry/formula.ts';
export { InputError } from './input/input-error.ts';
export type { Response } from './network/response.ts';
export { outputFiles as designFiles } from './node/output-files.ts';
export { type ReadSpecOptions, readSpec } from './spec/read-spec.ts';
export type { Spec } from './spec/spec.ts';
export type { JobOptions, Progress } from './tuner/progress.ts';
export type { Verdict } from './verdict/assess.ts';

/** Tunes on the full-wave solver, then verifies. After an abort it gives the best board so far, unverified. */
export const tuneDesign = (design: Design, options?: JobOptions): Promise<Design> =>
  onNodeEngine(tuneOn, design, options);

/** Runs the full-wave solver on exactly the design's dimensions, and sets its verdict. */
export const verifyDesign = (design: Design, options?: JobOptions): Promise<Design> =>
  onNodeEngine(verifyOn, design, options);
