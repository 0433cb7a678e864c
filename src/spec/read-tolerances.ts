import { InputError, quote } from '../base/input/input-error.ts';
import { parsePercent, tidyNumber } from '../base/input/quantity.ts';
import type { Substrate } from '../rf/lines/line-model.ts';
import { MEASURES, type Measure, readMeasure, withUnit } from './measures.ts';
import type { Core, Laminate } from './read-laminate.ts';
import { nearest } from './read-substrate.ts';
import type { Rules, Tolerances } from './spec.ts';
import type { Typed } from './spec-keys.ts';

/** Of the narrowest trace, as JLCPCB states it. */
const ETCH = '20 %';
/** Assumed: the fabs that we know publish no figure for either. */
const ALIGNMENT = '0.05 mm';
/**
 * Assumed: half of the 0.05 mm between drill sizes. Fabs state a wider figure for the bore inside the plating, which
 * the fields do not reach.
 */
const DRILL_DIAMETER_MM = 0.025;
/** Assumed for a laminate that states none. */
const UNSTATED_EPS_R = '2 %';
const UNSTATED_HEIGHT = '10 %';
/** Of its depth. OSH Park once stated 0.2 mil on 1 mil. */
const MASK = '20 %';

/** What a laminate or a stack-up says of its own tolerances. */
export type MaterialTolerances = Pick<Laminate, 'cores' | 'epsRTolerance'> & {
  readonly stated?: Typed<'tolerances'>;
};

export function readRules(
  { trace = '0.15 mm', gap = '0.15 mm', drill = '0.3 mm', annularRing = '0.15 mm' }: Typed<'rules'>,
  field: string,
): Rules {
  return {
    traceMm: readMeasure(trace, `${field}.trace`, MEASURES.rule),
    gapMm: readMeasure(gap, `${field}.gap`, MEASURES.rule),
    drillMm: readMeasure(drill, `${field}.drill`, MEASURES.rule),
    annularRingMm: readMeasure(annularRing, `${field}.annularRing`, MEASURES.rule),
  };
}

/** The spec's own tolerances, else the stack-up's, else the fab's, else the laminate's. */
export function readTolerances(
  typed: Typed<'tolerances'>,
  fabs: Typed<'tolerances'>,
  laminate: MaterialTolerances,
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
    drillDiameter,
    mask = MASK,
  } = { ...fabs, ...laminate.stated, ...typed };
  const owner = (key: string) => (key in (laminate.stated ?? {}) ? 'stackup: ' : key in fabs ? 'fab: ' : '');
  const at = (key: keyof typeof typed) => `${key in typed ? '' : owner(key)}tolerances.${key}`;
  const drillDiameterMm =
    drillDiameter === undefined
      ? Math.min(DRILL_DIAMETER_MM, rules.drillMm / 2)
      : readPart(drillDiameter, at('drillDiameter'), lengthTolerance, rules.drillMm);
  return {
    epsR: readPart(epsR, at('epsR'), epsRTolerance, substrate.epsR),
    heightMm: readPart(height, at('height'), lengthTolerance, substrate.heightMm),
    etchMm: readPart(etch, at('etch'), lengthTolerance, rules.traceMm),
    registrationMm: readMeasure(unsigned(registration), at('registration'), lengthTolerance),
    drillPositionMm: readMeasure(unsigned(drillPosition), at('drillPosition'), lengthTolerance),
    ...(drillDiameterMm > 0 && { drillDiameterMm }),
    ...(substrate.mask && {
      maskMm: readPart(mask, at('mask'), lengthTolerance, substrate.mask.thicknessMm),
    }),
  };
}

/** A height that is not a standard core gets the nearest core's tolerance, in proportion. */
function coreTolerance({ cores }: MaterialTolerances, heightMm: number): string {
  const soldAsMm = (core: Core) => core.boardMm ?? core.heightMm;
  const core = nearest(cores, soldAsMm, heightMm);
  if (core?.toleranceMm === undefined) return UNSTATED_HEIGHT;
  return `${((core.toleranceMm * heightMm) / soldAsMm(core)).toFixed(3)} mm`;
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
