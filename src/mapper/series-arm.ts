import type { Dimensions } from '../layout/dimensions.ts';
import { cpw } from '../lines/cpw.ts';
import { capacitancePfPerMm, inductanceNhPerMm } from '../lines/line-model.ts';
import { microstrip } from '../lines/microstrip.ts';
import { plateCapacitancePf } from '../lines/plate.ts';
import { step } from '../lines/step.ts';
import { viaInductanceNh } from '../lines/via.ts';
import type { Spec } from '../spec/spec.ts';
import { PARASITICS } from './parasitics.ts';

/** The plate, its slot and the transition back to the top, as lumped elements from left to right. */
export function seriesArm({ substrate, passband, rules }: Spec, padMm: number, d: Dimensions) {
  const coplanar = (widthMm: number, gapMm: number) =>
    cpw(substrate, widthMm, Math.max(gapMm, 0.01), passband.fromGhz, 'air');
  const stripNh = (widthMm: number) => inductanceNhPerMm(microstrip(substrate, widthMm, passband.fromGhz));
  const inSlot = (widthMm: number) => coplanar(widthMm, (d.cpwSlotWidthMm - widthMm) / 2);
  const slotMm = d.islandWidthMm + 2 * d.slotSideGapMm;
  const liftMm = PARASITICS.plateLift * substrate.heightMm;
  const plate = coplanar(d.plateWidthMm, Math.max(0, (slotMm - d.plateWidthMm) / 2) + liftMm);
  const island = coplanar(d.islandWidthMm, d.slotSideGapMm);
  const pad = inSlot(padMm);
  return {
    entryNh:
      step(substrate, d.inputLineWidthMm, d.plateWidthMm).inductanceNh +
      PARASITICS.slotEnd * d.slotLeftGapMm * stripNh(d.inputLineWidthMm),
    plateToGroundPf: PARASITICS.plateToGround * capacitancePfPerMm(plate) * d.plateLengthMm,
    plateNh:
      (PARASITICS.plateInductance *
        (inductanceNhPerMm(plate) + inductanceNhPerMm(island)) *
        d.plateLengthMm) /
      2,
    platePf:
      PARASITICS.plateCapacitance *
      plateCapacitancePf(substrate, d.plateLengthMm, d.plateWidthMm, d.islandWidthMm),
    islandToGroundPf: PARASITICS.islandToGround * capacitancePfPerMm(island) * d.plateLengthMm,
    exitNh:
      inductanceNhPerMm(inSlot(d.cpwWidthMm)) * d.cpwLengthMm +
      PARASITICS.padInductance * inductanceNhPerMm(pad) * padMm +
      PARASITICS.transition * viaInductanceNh(substrate, rules.drillMm) +
      PARASITICS.slotEnd * d.cpwEndGapMm * stripNh(d.outputLineWidthMm),
    padToGroundPf: PARASITICS.padToGround * capacitancePfPerMm(pad) * padMm,
  };
}
