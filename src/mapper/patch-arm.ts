import type { Spec } from '../spec/spec.ts';
import { PARASITICS as FITTED } from './parasitics.ts';
import { chain, type Section, stripSections } from './sections.ts';

export interface Patch {
  readonly lineLengthMm: number;
  readonly lineWidthMm: number;
  readonly lengthMm: number;
  readonly widthMm: number;
}

/** From a feed's axis down a line to the far edge of its patch, which is open. */
export function patchArm(spec: Spec, feedMm: number, patch: Patch): Section {
  const { strip, fringe } = stripSections(spec);
  return chain(
    strip(patch.lineWidthMm, patch.lineLengthMm + FITTED.armInFeed * feedMm),
    fringe(FITTED.patchNearFringe, patch.lengthMm),
    strip(patch.lengthMm, patch.widthMm),
    fringe(FITTED.patchFarFringe, patch.lengthMm),
  );
}
