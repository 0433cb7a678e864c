import type { Dimensions } from '../layout/dimensions.ts';
import { EPS0_PF_PER_MM, MU0_NH_PER_MM } from '../lines/constants.ts';
import { cpw } from '../lines/cpw.ts';
import { capacitancePfPerMm, inductanceNhPerMm } from '../lines/line-model.ts';
import { microstrip } from '../lines/microstrip.ts';
import { plateCapacitancePf } from '../lines/plate.ts';
import { step } from '../lines/step.ts';
import { viaInductanceNh } from '../lines/via.ts';
import { centreGhz } from '../spec/bands.ts';
import type { Spec } from '../spec/spec.ts';
import { PARASITICS as FITTED } from './parasitics.ts';
import { capacitor, chain, inductor, type Section, toGround } from './sections.ts';

/** From the plate's left edge to the via pad's right one: the capacitor, its slot and the way back to the top. */
export function seriesArm({ substrate, passband, rules }: Spec, padMm: number, d: Dimensions): Section {
  const { epsR, heightMm } = substrate;
  const ghz = centreGhz(passband);
  const coplanar = (widthMm: number, gapMm: number) =>
    cpw(substrate, widthMm, Math.max(gapMm, 0.01), ghz, 'air');
  const inSlot = (widthMm: number) => coplanar(widthMm, (d.cpwSlotWidthMm - widthMm) / 2);
  const stripNh = (widthMm: number) => inductanceNhPerMm(microstrip(substrate, widthMm, ghz));
  // Two slots side by side, each half the island's width long.
  const detourNh = (gapMm: number) =>
    (inductanceNhPerMm(coplanar(d.plateLengthMm, gapMm)) * d.islandWidthMm) / 2;
  const endPf = (gapMm: number) =>
    (FITTED.islandEnd * capacitancePfPerMm(coplanar(d.plateLengthMm, gapMm)) * d.islandWidthMm) / 2;

  const sidesPf = capacitancePfPerMm(coplanar(d.islandWidthMm, d.slotSideGapMm)) * d.plateLengthMm;
  const overhangMm =
    heightMm * Math.log1p(Math.exp((d.plateWidthMm - d.islandWidthMm - d.slotSideGapMm) / heightMm));
  const rimMm =
    FITTED.plateRim * (d.plateWidthMm + 2 * d.plateLengthMm) +
    (FITTED.plateOverhang * overhangMm * d.plateLengthMm) / heightMm;
  const widthMm = Math.min(d.plateWidthMm, d.islandWidthMm) + heightMm;
  const squares = (FITTED.plateInductance * d.plateLengthMm) / widthMm / 3;
  const pad = inSlot(padMm);

  return chain(
    inductor(
      FITTED.plateStep * step(substrate, d.inputLineWidthMm, d.plateWidthMm).inductanceNh +
        FITTED.entryDetour * detourNh(d.slotLeftGapMm),
    ),
    toGround(EPS0_PF_PER_MM * epsR * rimMm + FITTED.plateSides * sidesPf),
    capacitor(
      FITTED.plateCapacitance *
        plateCapacitancePf(substrate, d.plateLengthMm, d.plateWidthMm, d.islandWidthMm),
    ),
    inductor(MU0_NH_PER_MM * heightMm * squares),
    toGround(endPf(d.slotLeftGapMm) + FITTED.islandSides * sidesPf),
    inductor(
      FITTED.cpwInductance * inductanceNhPerMm(inSlot(d.cpwWidthMm)) * d.cpwLengthMm +
        FITTED.padInductance * inductanceNhPerMm(pad) * padMm +
        FITTED.exitDetour * detourNh(d.cpwLengthMm + padMm + d.cpwEndGapMm),
    ),
    toGround(FITTED.padToGround * capacitancePfPerMm(pad) * padMm),
    inductor(
      FITTED.transition * viaInductanceNh(substrate, rules.drillMm) +
        FITTED.exitGap * d.cpwEndGapMm * stripNh(d.outputLineWidthMm),
    ),
  );
}
