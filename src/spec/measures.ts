import { InputError, quote } from '../base/input/input-error.ts';
import {
  parseConductivity,
  parseCopperMm,
  parseDecibels,
  parseFrequencyGhz,
  parseLengthMm,
  parseNumber,
  parseRatio,
  parseRippleDb,
  parseRippleNs,
  parseShareAsPercent,
  parseWholeNumber,
} from '../base/input/quantity.ts';

/** How to parse one of a spec's numbers, and the range that we accept. */
export interface Measure {
  readonly parse: (value: unknown, field: string) => number;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
}

const frequency = (min: number): Measure => ({ parse: parseFrequencyGhz, unit: 'GHz', min, max: 110 });
const length = (min: number, max: number): Measure => ({ parse: parseLengthMm, unit: 'mm', min, max });
const plain = (min: number, max: number): Measure => ({ parse: parseNumber, unit: '', min, max });

export const MEASURES = {
  passbandEdge: frequency(0.1),
  stopbandStart: frequency(0),
  stopbandEnd: frequency(0.01),
  returnLoss: { parse: parseDecibels, unit: 'dB', min: 1, max: 60 },
  vswr: { parse: parseRatio, unit: '', min: 1.01, max: 17 },
  insertionLoss: { parse: parseDecibels, unit: 'dB', min: 0.01, max: 30 },
  ripple: { parse: parseRippleDb, unit: 'dB', min: 0.01, max: 30 },
  delayRipple: { parse: parseRippleNs, unit: 'ns', min: 0.001, max: 1000 },
  yield: { parse: parseShareAsPercent, unit: '%', min: 1, max: 100 },
  storedYield: plain(0.01, 1),
  order: { parse: parseWholeNumber, unit: '', min: 1, max: 15 },
  rejection: { parse: parseDecibels, unit: 'dB', min: 1, max: 120 },
  epsR: plain(1, 30),
  lossTangent: plain(0, 0.1),
  height: length(0.025, 10),
  copper: { ...length(0.001, 0.21), parse: parseCopperMm },
  ply: length(0.005, 10),
  mask: length(0.001, 0.1),
  maskOverCopper: length(0, 0.1),
  nickel: length(0, 0.02),
  roughness: length(0, 0.02),
  conductivity: { parse: parseConductivity, unit: 'S/m', min: 1e5, max: 1e9 },
  rule: length(0.01, 3),
  size: length(0.5, 1000),
  pocket: length(0.1, 50),
  lid: length(0.25, 100),
  housingWidth: length(1, 1000),
  canHeight: length(0.6, 100),
  canSize: length(2, 1000),
  clearance: length(0.01, 20),
  epsRTolerance: plain(0, 3),
  lengthTolerance: length(0, 1),
} satisfies Record<string, Measure>;

export const withUnit = (amount: number, { unit }: Measure): string =>
  `${amount >= 1e5 ? amount.toExponential().replace('+', '') : amount} ${unit}`.trim();

export function readMeasure(value: unknown, field: string, measure: Measure, orElse = ''): number {
  const amount = measure.parse(value, field);
  if (amount >= measure.min && amount <= measure.max) return amount;
  const range = `${withUnit(measure.min, measure)} to ${withUnit(measure.max, measure)}`;
  throw new InputError(`${field}: ${quote(value)} is out of range. Give a value from ${range}${orElse}.`);
}

export const readOptional = (value: unknown, field: string, measure: Measure): number | undefined =>
  value === undefined ? undefined : readMeasure(value, field, measure);

/** One value may stand for a list of one. */
export const listOf = (value: unknown): readonly unknown[] => [value ?? []].flat();

export function readTexts(value: unknown, field: string): string[] {
  return listOf(value).map((text) => {
    if (typeof text !== 'object') return String(text);
    throw new InputError(`${field}: expected text, but got ${quote(text)}. Write it in quotes.`);
  });
}

export const MAX_NAME_CHARACTERS = 200;

/** Any short text, kept as it is. Whoever writes it into a file or a page escapes it there. */
export function readName(value: unknown, field: string): string {
  if (!['string', 'number', 'boolean'].includes(typeof value)) {
    throw new InputError(`${field}: expected text, but got ${quote(value)}. Write it in quotes.`);
  }
  const name = String(value);
  if (name.length <= MAX_NAME_CHARACTERS) return name;
  throw new InputError(`${field}: ${quote(name)} is too long. Keep it to ${MAX_NAME_CHARACTERS} characters.`);
}
