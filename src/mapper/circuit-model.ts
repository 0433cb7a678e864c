import type { Dimensions } from '../layout/dimensions.ts';
import { drawBoard } from '../layout/draw-board.ts';
import { filterFrame, type Hand } from '../layout/filter-frame.ts';
import { evaluate } from '../layout/formula.ts';
import { step } from '../lines/step.ts';
import { viaInductanceNh } from '../lines/via.ts';
import { shunt, toScattering } from '../network/abcd.ts';
import { add, div } from '../network/complex.ts';
import type { Scattering } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { PARASITICS as FITTED } from './parasitics.ts';
import { patchArm } from './patch-arm.ts';
import { chain, inductor, type Section, stripSections } from './sections.ts';
import { seriesArm } from './series-arm.ts';

/** The layout as lines and lumped parasitics. It leaves out all coupling, so it says little of the far stopband. */
export function circuitModel(spec: Spec): (dimensions: Dimensions) => (frequencyGhz: number) => Scattering {
  const { substrate, rules } = spec;
  const { heightMm } = substrate;
  const frame = filterFrame(spec);
  const { ports } = drawBoard({ ...spec, launch: undefined });
  const { strip, fringe } = stripSections(spec);

  const branches = (hand: Hand, d: Dimensions): Section => {
    const drawnMm = d.stubRiseMm - frame.feedMm / 2 + evaluate(frame[hand].runLength, d) - frame.padMm / 2;
    const stub = chain(
      strip(d[`${hand}StubWidthMm`], drawnMm + FITTED.stubPad * frame.padMm),
      inductor(viaInductanceNh(substrate, rules.drillMm)),
    );
    const arm = patchArm(spec, frame.feedMm, {
      lineWidthMm: d[`${hand}ArmWidthMm`],
      lineLengthMm: d[`${hand}ArmLengthMm`],
      lengthMm: d[`${hand}PatchLengthMm`],
      widthMm: d[`${hand}PatchWidthMm`],
    });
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
