import { InputError, quote } from '../input/input-error.ts';
import { parsePercent, tidyNumber } from '../input/quantity.ts';
import type { Substrate } from '../lines/line-model.ts';
import { MEASURES, type Measure, readMeasure, withUnit } from './measures.ts';
import type { Laminate } from './read-laminate.ts';
import { nearest } from './read-substrate.ts';
import type { Rules, Tolerances } from './spec.ts';
import type { Typed } from './spec-keys.ts';

/** Of the narrowest trace, as JLCPCB states it. */
const ETCH = '20 %';
/** Assumed: the fabs that we know publish no figure for either. */
const ALIGNMENT = '0.05 mm';
/** Assumed for a laminate that states none. */
const UNSTATED_EPS_R = '2 %';
const UNSTATED_HEIGHT = '10 %';

/** The spec's own tolerances, else the laminate's and the fab's. */
export function readTolerances(
  typed: Typed<'tolerances'>,
  laminate: Laminate,
  substrate: Substrate,
  rules: Rules,
): Tolerances {
  const { epsRTolerance, lengthTolerance } = MEASURES;
  const {
    epsR = laminate.epsRTolerance ?? UNSTATED_EPS_R,
    height = coreTolerance(laminate, substrate.heightMm),
    etch = ETCH,
    registration = ALIGNMENT,
    drillPosition = ALIGNMENT,
  } = typed;
  return {
    epsR: readPart(epsR, 'tolerances.epsR', epsRTolerance, substrate.epsR),
    heightMm: readPart(height, 'tolerances.height', lengthTolerance, substrate.heightMm),
    etchMm: readPart(etch, 'tolerances.etch', lengthTolerance, rules.traceMm),
    registrationMm: readMeasure(unsigned(registration), 'tolerances.registration', lengthTolerance),
    drillPositionMm: readMeasure(unsigned(drillPosition), 'tolerances.drillPosition', lengthTolerance),
  };
}

/** A height that is not a standard core gets the nearest core's tolerance, in proportion. */
function coreTolerance({ cores }: Laminate, heightMm: number): string {
  const core = nearest(cores, (each) => each.heightMm, heightMm);
  if (core?.toleranceMm === undefined) return UNSTATED_HEIGHT;
  return `${((core.toleranceMm * heightMm) / core.heightMm).toFixed(3)} mm`;
}

const unsigned = (value: unknown): unknown =>
  typeof value === 'string' ? value.trim().replace(/^(±|\+\/?-)\s*/, '') : value;

/** A tolerance on `nominal`, as an amount or as a percentage of it. */
function readPart(value: unknown, field: string, measure: Measure, nominal: number): number {
  const parse = (typed: unknown) => {
    const percent = parsePercent(typed, field);
    return percent === undefined ? measure.parse(typed, field) : tidyNumber((percent * nominal) / 100);
  };
  const amount = readMeasure(unsigned(value), field, { ...measure, parse });
  if (amount <= nominal / 2) return amount;
  throw new InputError(
    `${field}: ${quote(value)} is more than half of the ${withUnit(nominal, measure)} that it varies. Check its unit.`,
  );
}
