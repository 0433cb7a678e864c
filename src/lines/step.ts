import type { Substrate } from '../spec/spec.ts';
import { MU0_NH_PER_MM } from './constants.ts';
import { inductanceNhPerMm } from './line-model.ts';
import { openEnd } from './open-end.ts';
import { staticMicrostrip } from './static-microstrip.ts';

/** What a change of width adds at its plane: an inductor in series and a capacitor to ground. */
export interface Step {
  readonly inductanceNh: number;
  readonly capacitancePf: number;
}

/**
 * A centred step between two widths, in either order. The inductance is that of a step in a parallel-plate
 * guide (Altschuler and Oliner, IRE MTT 8 (3), 1960). The capacitance is the uncovered share of the wide
 * line's open end (Hammerstad and Bekkadal, "Microstrip handbook", 1975).
 */
export function step(substrate: Substrate, firstWidthMm: number, secondWidthMm: number): Step {
  const narrowMm = Math.min(firstWidthMm, secondWidthMm);
  const wideMm = Math.max(firstWidthMm, secondWidthMm);
  const guideRatio =
    inductanceNhPerMm(staticMicrostrip(substrate, wideMm)) /
    inductanceNhPerMm(staticMicrostrip(substrate, narrowMm));
  const constriction = Math.log(1 / Math.sin((Math.PI / 2) * guideRatio));
  return {
    inductanceNh: (MU0_NH_PER_MM * substrate.heightMm * constriction) / Math.PI,
    capacitancePf: openEnd(substrate, wideMm).capacitancePf * (1 - narrowMm / wideMm),
  };
}
