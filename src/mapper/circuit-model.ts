import type { Dimensions } from '../layout/dimensions.ts';
import { drawBoard } from '../layout/draw-board.ts';
import { filterFrame, type Hand } from '../layout/filter-frame.ts';
import { evaluate } from '../layout/formula.ts';
import { microstrip } from '../lines/microstrip.ts';
import { openEnd } from '../lines/open-end.ts';
import { viaInductanceNh } from '../lines/via.ts';
import { type Abcd, cascade, line, series, shunt, toScattering } from '../network/abcd.ts';
import { add, complex, div } from '../network/complex.ts';
import type { Scattering } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import { PARASITICS } from './parasitics.ts';
import { seriesArm } from './series-arm.ts';

type Section = (frequencyGhz: number) => Abcd;

const inductor =
  (nh: number): Section =>
  (ghz) =>
    series(complex(0, 2 * Math.PI * ghz * nh));
const capacitor =
  (pf: number): Section =>
  (ghz) =>
    series(complex(0, -1000 / (2 * Math.PI * ghz * pf)));
const toGround =
  (pf: number): Section =>
  (ghz) =>
    shunt(complex(0, (2 * Math.PI * ghz * pf) / 1000));
const chain =
  (...sections: Section[]): Section =>
  (ghz) =>
    cascade(...sections.map((each) => each(ghz)));

/** The layout as lines and lumped parasitics. Line constants are those of mid-band, which keeps it quick. */
export function circuitModel(spec: Spec): (dimensions: Dimensions) => (frequencyGhz: number) => Scattering {
  const { substrate, passband, rules } = spec;
  const frame = filterFrame(spec);
  const { ports } = drawBoard(spec);
  const centreGhz = (passband.fromGhz + passband.toGhz) / 2;
  const strip = (widthMm: number, lengthMm: number): Section => {
    const model = microstrip(substrate, widthMm, centreGhz);
    return (ghz) => line(model, lengthMm, ghz);
  };
  const insideFeedMm =
    PARASITICS.branchHeights * substrate.heightMm + PARASITICS.branchFeedShare * frame.feedMm;
  const feedEnd = toGround(PARASITICS.feedFringe * openEnd(substrate, frame.feedMm).capacitancePf);

  return (d) => {
    const branches = (hand: Hand): Section => {
      const [stubWidth, patchLength, patchWidth] = [
        d[`${hand}StubWidthMm`],
        d[`${hand}PatchLengthMm`],
        d[`${hand}PatchWidthMm`],
      ];
      const drawnMm = d.stubRiseMm - frame.feedMm / 2 + evaluate(frame[hand].runLength, d) - frame.padMm / 2;
      const stub = chain(
        strip(stubWidth, drawnMm + insideFeedMm + PARASITICS.stubPad * frame.padMm),
        inductor(viaInductanceNh(substrate, rules.drillMm)),
      );
      const spreadMm = PARASITICS.patchSpread * Math.max(0, patchLength - d[`${hand}ArmWidthMm`]);
      const fringe = toGround(PARASITICS.patchFringe * openEnd(substrate, patchLength).capacitancePf);
      const arm = chain(
        strip(d[`${hand}ArmWidthMm`], d[`${hand}ArmLengthMm`] + insideFeedMm + spreadMm),
        fringe,
        strip(patchLength, patchWidth),
        fringe,
      );
      return (ghz) => {
        const [shorted, open] = [stub(ghz), arm(ghz)];
        return cascade(shunt(add(div(shorted.d, shorted.b), div(open.c, open.a))), feedEnd(ghz));
      };
    };
    const feed = (hand: Hand, port: number) =>
      strip(frame.feedMm, Math.abs(evaluate(ports[port].xMm, d) - evaluate(frame[hand].end, d)));
    const arm = seriesArm(spec, frame.padMm, d);
    const whole = chain(
      feed('left', 0),
      branches('left'),
      strip(d.inputLineWidthMm, d.inputLineLengthMm),
      inductor(arm.entryNh),
      toGround(arm.plateToGroundPf),
      inductor(arm.plateNh / 2),
      capacitor(arm.platePf),
      inductor(arm.plateNh / 2),
      toGround(arm.islandToGroundPf),
      inductor(arm.exitNh),
      toGround(arm.padToGroundPf),
      strip(d.outputLineWidthMm, d.outputLineLengthMm),
      branches('right'),
      feed('right', 1),
    );
    return (frequencyGhz) => toScattering(whole(frequencyGhz));
  };
}
