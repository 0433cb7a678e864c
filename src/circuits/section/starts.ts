import type { Lengths } from '../../base/geometry/formula.ts';
import { minus, times } from '../../base/geometry/formula.ts';
import { type DescentOptions, marginDb, marginOf, type Trial } from '../../optimiser/descend.ts';
import { goalSeries } from '../../optimiser/goals.ts';
import type { Spec, Stopband } from '../../spec/spec.ts';
import { fitModel } from '../common/fit-model.ts';
import { fitToLimits, requireRoom } from '../common/limits.ts';
import { DIMENSION_NAMES } from './dimensions.ts';
import { sectionDevice } from './drawing.ts';
import { firstGuess, STYLES, type Style } from './first-guess.ts';
import { filterSpace } from './limits.ts';
import { circuitModel } from './model.ts';
import type { SectionElements } from './synthesis.ts';

/** About the most that three poles and two zeros give, and how near to the passband. */
const REACH = { returnLossDb: 16, rejectionDb: 22, below: 0.55, above: 1.17, top: 2.4 };

/**
 * A spec cut down to what the circuit can do, with a stopband on each side. A first board fitted to this is a
 * sound band-pass filter, however much or little was asked for.
 */
function modestSpec(spec: Spec): Spec {
  const { fromGhz, toGhz, returnLossDb } = spec.passband;
  const lower = spec.stopbands.findLast((band) => band.toGhz <= fromGhz);
  const upper = spec.stopbands.filter((band) => band.fromGhz >= toGhz);
  const rejectionDb = (band?: Stopband) => Math.min(band?.rejectionDb ?? 12, REACH.rejectionDb);
  const startGhz = Math.max(upper[0]?.fromGhz ?? 1.3 * toGhz, REACH.above * toGhz);
  const endGhz = Math.max(
    1.2 * startGhz,
    Math.min(REACH.top * toGhz, Math.max(...upper.map((band) => band.toGhz))),
  );
  return {
    ...spec,
    passband: { fromGhz, toGhz, returnLossDb: Math.min(returnLossDb, REACH.returnLossDb) },
    stopbands: [
      {
        fromGhz: 0,
        toGhz: Math.min(lower?.toGhz ?? Infinity, REACH.below * fromGhz),
        rejectionDb: rejectionDb(lower),
      },
      { fromGhz: startGhz, toGhz: endGhz, rejectionDb: rejectionDb(upper[0]) },
    ],
  };
}

/** The circuit model is inaccurate in these dimensions, so the fit moves them little. */
const POORLY_MODELLED = /^(slot|cpw|stubShift)|(Line|Stub)Width/;

const between = (name: string, low: number, high: number, of: string) => [
  minus(name, times(low, of)),
  minus(times(high, of), name),
];

/** The model omits the leakage across a wide or off-centre plate, so the plate keeps its proportions. */
const PROPORTIONS = [
  ...between('plateWidthMm', 0.72, 0.9, 'plateLengthMm'),
  ...between('islandWidthMm', 0.86, 0.93, 'plateWidthMm'),
  ...between('plateRiseMm', 0.46, 0.52, 'plateWidthMm'),
];
/** Optimises a board for a spec on the circuit model, starting from `start`. */
function circuitFit(spec: Spec, start: Lengths, effort: DescentOptions): Trial<Lengths> {
  const whole = filterSpace(spec);
  const space = {
    ...whole,
    limits: [...whole.limits, ...PROPORTIONS],
    scaleMm: (name: string, at: Lengths) => whole.scaleMm(name, at) * (POORLY_MODELLED.test(name) ? 0.15 : 1),
  };
  const goals = goalSeries(spec, { frequencyShare: 0.01, reflection: 0, rejectionDb: 0 }, 8)
    .flat()
    .filter((goal) => goal.key === 's11' || goal.key === 's21');
  return fitModel({ model: circuitModel(spec), space }, goals, start, effort);
}

const CIRCUIT_EFFORT: DescentOptions = {
  radius: 0.3,
  mostTrials: 16,
  patience: 3,
  leastGain: () => 0.4,
  score: marginDb,
};
/** A style with this much margin on the circuit model is taken before any larger one. */
const ENOUGH_DB = 0;

/** The elements built in one style, and fitted on the circuit model to as much of the spec as it can reach. */
const mapStyle = (spec: Spec, elements: SectionElements, style: Style): Trial<Lengths> =>
  circuitFit(
    modestSpec(spec),
    fitToLimits(
      spec,
      { device: sectionDevice(spec), space: filterSpace(spec) },
      firstGuess(spec, elements, style),
    ),
    CIRCUIT_EFFORT,
  );

/** The most compact style that works, or else the best. */
export function mapDimensions(spec: Spec, elements: SectionElements): Lengths {
  requireRoom(spec, sectionDevice(spec), firstGuess(spec, elements, STYLES[0]));
  let best = mapStyle(spec, elements, STYLES[0]);
  for (const style of STYLES.slice(1)) {
    if (marginOf(best) >= ENOUGH_DB) break;
    const next = mapStyle(spec, elements, style);
    if (marginOf(next) > marginOf(best) + 0.5) best = next;
  }
  return best.dimensions;
}

const isSame = (a: Lengths, b: Lengths) => DIMENSION_NAMES.every((name) => a[name] === b[name]);

/**
 * More boards to tune from, each fitted to the whole spec on the circuit model: the other styles, the most
 * promising first, and then the style that was tried, if that fit moves it.
 */
export function otherStarts(spec: Spec, elements: SectionElements, tried: Lengths): Lengths[] {
  return STYLES.map((style) => mapStyle(spec, elements, style).dimensions)
    .map((mapped) => ({ isTried: isSame(mapped, tried), fit: circuitFit(spec, mapped, CIRCUIT_EFFORT) }))
    .sort((a, b) => Number(a.isTried) - Number(b.isTried) || marginOf(b.fit) - marginOf(a.fit))
    .map(({ fit }) => fit.dimensions)
    .filter((dimensions) => !isSame(dimensions, tried));
}
