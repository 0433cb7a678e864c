// From L and C to copper: each element by its closed form, and then the whole fitted to the spec on the model.

import type { Lengths } from '../../base/geometry/formula.ts';
import { evaluate, operandsOf } from '../../base/geometry/formula.ts';
import { magnitudeOfLoss } from '../../base/maths/complex.ts';
import { bisect } from '../../base/maths/numerics.ts';
import { viaPadMm } from '../../board/layout/clearances.ts';
import { matchedLineMm } from '../../board/layout/fixture.ts';
import type { DescentOptions } from '../../optimiser/descend.ts';
import { marginDb } from '../../optimiser/descend.ts';
import { toMicrometres } from '../../optimiser/search-space.ts';
import { wavelengthMm } from '../../rf/lines/constants.ts';
import { openEnd } from '../../rf/lines/discontinuities.ts';
import { capacitancePfPerMm, inductanceNhPerMm } from '../../rf/lines/line-model.ts';
import { microstrip } from '../../rf/lines/microstrip.ts';
import { plateCapacitancePf } from '../../rf/lines/plate.ts';
import { centreGhz } from '../../rf/network/response.ts';
import type { Bands, Spec } from '../../spec/spec.ts';
import { firstSubstrate, highestGhz } from '../../spec/spec.ts';
import type { Circuit } from '../common/circuit.ts';
import { fitToLimits, requireRoom, requireScale } from '../common/limits.ts';
import { namesOf } from './dimensions.ts';
import type { Fit } from './fit.ts';
import { fitCharacteristic } from './fit.ts';
import { leastFeatures } from './limits.ts';
import { halfModel } from './model.ts';
import type { Pattern } from './pattern.ts';
import { drawnRungs, trapsInRung } from './pattern.ts';
import { balancedValues } from './synthesis.ts';

/** The share of a band-pass ladder's shunt capacitance that is drawn. The lines and plates beside it supply the rest. */
const DRAWN_SHARE = 0.6;

/** One way to begin the fit, which has many local optima. */
interface Start {
  /** A factor on the length of the series arms. */
  readonly stretch: number;
  /** A factor on the width of the outermost patches. Wide ones get wide necks, and improve the far stopband. */
  readonly breadth: number;
  /** The highest that the last reflection zero may lie, over the stopband's edge. */
  readonly past: number;
}

/** Each element by its closed form. It may break the limits. */
function firstGuess(
  spec: Spec,
  pattern: Pattern,
  values: Readonly<Record<string, number>>,
  { stretch, breadth }: Pick<Start, 'stretch' | 'breadth'>,
): Lengths {
  const { substrate, passband } = spec;
  const { traceMm, gapMm } = leastFeatures(spec, pattern);
  const [feedMm, padMm, traps] = [matchedLineMm(spec), viaPadMm(spec.rules), trapsInRung(pattern)];
  const isHighPass = pattern.kind === 'high-pass';
  const edgeGhz = isHighPass ? passband.fromGhz : passband.toGhz;
  const narrow = microstrip(substrate, traceMm, edgeGhz);
  const radiansPerMm = (ghz: number) => (2 * Math.PI) / wavelengthMm(ghz, narrow.effectivePermittivity);
  /** A narrow line with an inductor's reactance at one frequency: in series by its sine, and shorted by its tangent. */
  const lineMm = (nh: number, ghz: number, angle: (share: number) => number) =>
    angle((2 * Math.PI * ghz * nh) / narrow.impedanceOhms) / radiansPerMm(ghz);
  const inSeries = (share: number) => Math.asin(Math.min(share, 0.95));
  const sideMm = (pf: number, pfOfSquare: (sideMm: number) => number) =>
    bisect((side) => pfOfSquare(side) < pf, traceMm, 500);

  const entries = drawnRungs(pattern).flatMap((rung): [string, number][] => {
    const { line, plate, fingers, neck, patch, short } = namesOf(rung);
    const [nh = 0, pf = 0, zeroNh = 0] = [`L${rung.index}`, `C${rung.index}`, `L${rung.index}z`].map(
      (name) => values[name],
    );
    if (rung.kind === 'shunt') {
      const patchPf = (pf / traps) * (pattern.kind === 'low-pass' ? 0.85 : DRAWN_SHARE);
      const patchMm = sideMm(
        patchPf,
        (side) =>
          capacitancePfPerMm(microstrip(substrate, side, edgeGhz)) * side +
          2 * openEnd(substrate, side).capacitancePf,
      );
      // The trap keeps its zero, less what the patch itself adds to its inductance.
      const neckNh =
        (zeroNh * pf) / patchPf - (inductanceNhPerMm(microstrip(substrate, patchMm, edgeGhz)) * patchMm) / 3;
      const neckMm = lineMm(Math.max(0, 0.8 * neckNh), edgeGhz, Math.atan);
      const isOuter = rung.index <= 2;
      const trap: [string, number][] = [
        [neck.length, traceMm / 2 + Math.max(gapMm, neckMm)],
        [neck.width, isOuter && breadth > 1 ? (breadth * patchMm) / 2 : traceMm],
        [patch.length, patchMm],
        [patch.width, (isOuter ? breadth : 1) * patchMm],
      ];
      const stub: [string, number][] = [
        [short.length, lineMm(nh, passband.fromGhz, Math.atan)],
        [short.width, traceMm],
      ];
      return [...(rung.trap ? trap : []), ...(rung.short ? stub : [])];
    }
    const lengthMm = Math.max(gapMm, stretch * lineMm(nh, edgeGhz, inSeries));
    if (!rung.capacitor)
      return [
        [line.length, lengthMm],
        [line.width, rung.index === 0 || isHighPass ? 0.7 * feedMm : traceMm],
      ];
    const leads = (share: number): [string, number][] => [
      [line.length, Math.max(gapMm, (share * lengthMm) / 2)],
      [line.onward, Math.max(gapMm, (share * lengthMm) / 2)],
      [line.width, isHighPass ? 0.5 * feedMm : traceMm],
    ];
    if (rung.capacitor === 'fingers') {
      const quarterMm = Math.PI / 2 / radiansPerMm(centreGhz(passband));
      return [
        ...leads(0.1),
        [fingers.length, 0.7 * stretch * quarterMm],
        [fingers.width, traceMm],
        [fingers.gap, gapMm],
      ];
    }
    const plateMm = sideMm(pf, (side) => plateCapacitancePf(firstSubstrate(spec), side, side));
    return [
      ...leads(0.5),
      [plate.length, 1.15 * plateMm],
      [plate.width, 0.87 * plateMm + padMm / 4],
      [plate.sideGap, 2 * gapMm],
      [plate.endGap, 1.3 * gapMm],
    ];
  });
  return Object.fromEntries(entries);
}

const EFFORT: DescentOptions = {
  radius: 0.15,
  mostTrials: 60,
  patience: 5,
  leastGain: (db) => 0.1 + 0.02 * Math.abs(db),
  score: marginDb,
};

/** A fit may stall for many steps before it improves again. Waiting for that pays only when it is near the spec. */
const POLISH: DescentOptions = { ...EFFORT, mostTrials: 120, patience: 15, leastGain: () => 0.1 };
const WORTH_POLISHING_DB = -6;
/** After three starts that all miss by more than this, no other is tried. */
const ABANDON_DB = -10;

/** How far the model may misplace a band's edge, and a spurious resonance. */
const EDGE_SHARE = 0.005;
const SPURIOUS_SHARE = 0.02;

/** The bands, widened for the model's error. */
const withGuardBands = ({ passband, stopbands }: Bands): Bands => ({
  passband: {
    ...passband,
    fromGhz: passband.fromGhz * (1 - EDGE_SHARE),
    toGhz: passband.toGhz * (1 + EDGE_SHARE),
  },
  stopbands: stopbands.map((band) => ({
    ...band,
    fromGhz: band.fromGhz * (1 - EDGE_SHARE),
    toGhz: band.toGhz * (1 + (band.toGhz > passband.toGhz ? SPURIOUS_SHARE : EDGE_SHARE)),
  })),
});

/** With this much margin on the model, no other start is tried. */
const AMPLE_DB = 4.5;
/** The margin to keep, by preference: what the solver's allowance needs, and a good yield too. Any more is traded for size. */
const KEPT_DB = { size: 3, usual: 6, loss: Infinity, yield: Infinity };

const STARTS: readonly Start[] = [
  { stretch: 1, breadth: 1, past: 1.15 },
  { stretch: 1.4, breadth: 1.8, past: 1.15 },
  { stretch: 0.65, breadth: 1, past: 1.3 },
  { stretch: 1.4, breadth: 1, past: 1 },
  { stretch: 2, breadth: 2.5, past: 1.15 },
];

/** The best of several fits on the model. */
export function ladderDraft(spec: Spec, pattern: Pattern, circuit: Pick<Circuit, 'device' | 'space'>): Fit {
  const { device, space } = circuit;
  const bands = withGuardBands(spec);
  const { values } = balancedValues(pattern, bands);
  const natural = firstGuess(spec, pattern, values, STARTS[0]);
  requireScale(spec, device, natural);
  const [halfOf, density] = [halfModel(spec, pattern), 12 + 3 * pattern.order];
  const edgeGhz =
    bands.stopbands.find((band) => band.fromGhz > spec.passband.toGhz)?.fromGhz ?? highestGhz(bands);
  const fitFrom = (start: Lengths, effort: DescentOptions, past = 1) =>
    fitCharacteristic(halfOf, space, bands, start, { density, effort, pastGhz: past * edgeGhz });
  const bestFirst = (fits: Fit[]) => fits.toSorted((a, b) => b.marginDb - a.marginDb);
  let fits: Fit[] = [];
  for (const { past, ...shape } of STARTS) {
    if (shape.breadth > 1 && pattern.kind === 'high-pass') continue;
    const start = toMicrometres(fitToLimits(spec, circuit, firstGuess(spec, pattern, values, shape)));
    fits = bestFirst([...fits, fitFrom(start, EFFORT, past)]);
    if (fits[0].marginDb > AMPLE_DB || (fits.length === 3 && fits[0].marginDb < ABANDON_DB)) break;
  }
  // A fit may be a fraction of its first guess's size, so the room is blamed only once the fit has failed.
  if (fits[0].marginDb < WORTH_POLISHING_DB) requireRoom(spec, device, natural);
  if (fits[0].marginDb < AMPLE_DB)
    fits = bestFirst(
      fits.map((fit, n) =>
        n < 2 && fit.marginDb > WORTH_POLISHING_DB ? fitFrom(fit.dimensions, POLISH) : fit,
      ),
    );
  const [[best], keptDb] = [fits, KEPT_DB[spec.prefer ?? 'usual']];
  if (best.marginDb < keptDb) return best;

  const areas = (dimensions: Lengths) => {
    const lengthMm = 2 * evaluate(device.ends.right, dimensions);
    return operandsOf(device.topMm).flatMap((top) =>
      operandsOf(device.bottomMm).map(
        (bottom) => lengthMm * (evaluate(top, dimensions) - evaluate(bottom, dimensions)),
      ),
    );
  };
  // The cost grows slowly with the area, so the margin settles near `keptDb` however much the board shrinks.
  const ampleMm2 = Math.max(...areas(best.dimensions)) * 0.75;
  const costs = (dimensions: Lengths) =>
    areas(dimensions).map((mm2) => magnitudeOfLoss(keptDb) * (mm2 / ampleMm2) ** 0.3);
  return fitCharacteristic(halfOf, space, bands, best.dimensions, {
    density,
    effort: EFFORT,
    pastGhz: edgeGhz,
    costs,
  });
}
