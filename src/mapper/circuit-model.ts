import type { Dimensions } from '../layout/dimensions.ts';
import { drawBoard } from '../layout/draw-board.ts';
import { filterFrame, type Hand } from '../layout/filter-frame.ts';
import { evaluate } from '../layout/formula.ts';
import { microstrip } from '../lines/microstrip.ts';
import { openEnd } from '../lines/open-end.ts';
import { step } from '../lines/step.ts';
import { viaInductanceNh } from '../lines/via.ts';
import { shunt, toScattering } from '../network/abcd.ts';
import { add, div } from '../network/complex.ts';
import type { Scattering } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { PARASITICS as FITTED } from './parasitics.ts';
import { chain, inductor, type Section, stretch, toGround } from './sections.ts';
import { seriesArm } from './series-arm.ts';

/** The layout as lines and lumped parasitics. Line constants are those of mid-band, which keeps it quick. */
export function circuitModel(spec: Spec): (dimensions: Dimensions) => (frequencyGhz: number) => Scattering {
  const { substrate, passband, rules } = spec;
  const { heightMm } = substrate;
  const frame = filterFrame(spec);
  const { ports } = drawBoard({ ...spec, launch: undefined });
  const strip = (widthMm: number, lengthMm: number) =>
    stretch(microstrip(substrate, widthMm, (passband.fromGhz + passband.toGhz) / 2), lengthMm);
  const fringe = (share: number, widthMm: number) =>
    toGround(share * openEnd(substrate, widthMm).capacitancePf);

  const branches = (hand: Hand, d: Dimensions): Section => {
    const drawnMm = d.stubRiseMm - frame.feedMm / 2 + evaluate(frame[hand].runLength, d) - frame.padMm / 2;
    const stub = chain(
      strip(
        d[`${hand}StubWidthMm`],
        FITTED.stubLength * drawnMm + FITTED.stubInFeed * heightMm + FITTED.stubPad * frame.padMm,
      ),
      inductor(viaInductanceNh(substrate, rules.drillMm)),
    );
    const [armWidthMm, patchMm] = [d[`${hand}ArmWidthMm`], d[`${hand}PatchLengthMm`]];
    const arm = chain(
      strip(armWidthMm, FITTED.armLength * d[`${hand}ArmLengthMm`] + FITTED.armInFeed * heightMm),
      fringe(FITTED.patchNearFringe, patchMm),
      strip(patchMm, d[`${hand}PatchWidthMm`]),
      fringe(FITTED.patchFarFringe, patchMm),
    );
    return (ghz) => {
      const [shorted, open] = [stub(ghz), arm(ghz)];
      return shunt(add(div(shorted.d, shorted.b), div(open.c, open.a)));
    };
  };

  /** From a reference plane inward, as far as the end of the series line. */
  const side = (hand: Hand, d: Dimensions, lineWidthMm: number, lineLengthMm: number): Section[] => {
    const feedMm = Math.abs(evaluate(ports[hand === 'left' ? 0 : 1].xMm, d) - evaluate(frame[hand].end, d));
    const setbackMm = FITTED.junctionSetback * heightMm;
    return [
      strip(frame.feedMm, feedMm - setbackMm),
      branches(hand, d),
      fringe(FITTED.feedFringe, frame.feedMm),
      inductor(FITTED.feedStep * step(substrate, frame.feedMm, lineWidthMm).inductanceNh),
      strip(lineWidthMm, lineLengthMm),
    ];
  };

  return (d) => {
    const whole = chain(
      ...side('left', d, d.inputLineWidthMm, d.inputLineLengthMm),
      seriesArm(spec, frame.padMm, d),
      ...side('right', d, d.outputLineWidthMm, d.outputLineLengthMm).reverse(),
    );
    return (frequencyGhz) => toScattering(whole(frequencyGhz));
  };
}
