import { halfWidth } from './decode-text.ts';
import { InputError, quote } from './input-error.ts';

const MAX_CHARACTERS = 60;
const QUANTITY = /^([+-]?) ?([\d.,][\d., ]*?)(e[+-]?\d+)? ?((?:[^\d., ].*)?)$/;

/** Twelve figures, so that equal quantities typed in different units are the same number. */
export const tidyNumber = (value: number): number => Number(value.toPrecision(12)) + 0;

/** The number and the lower-case unit in text such as `3,1 GHz`. An error message quotes `example`. */
function splitQuantity(value: unknown, field: string, example: string): { amount: number; unit: string } {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const plain = halfWidth(text)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[‐-―−]/g, '-')
    .trim();
  const [, sign = '', digits = '', exponent = '', unit = ''] =
    (plain.length <= MAX_CHARACTERS && QUANTITY.exec(plain)) || [];
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const spelt = (mark: string) => text.replace(',', mark).trim();
    throw new InputError(
      `${field}: ${quote(value)} is ambiguous, as the comma may group thousands or mark decimals. ` +
        `Write ${quote(spelt(''))} or ${quote(spelt('.'))}.`,
    );
  }
  const amount = Number(`${sign}${withDecimalPoint(digits)}${exponent}`);
  if (digits === '' || !Number.isFinite(amount)) {
    throw new InputError(`${field}: cannot read ${quote(value)} as a number. Write it like ${example}.`);
  }
  return { amount, unit };
}

function withDecimalPoint(digits: string): string {
  const isGrouped = /^[1-9]\d{0,2}([ ,.])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$/.exec(digits);
  const isPlainDecimal = /^\d+\.\d+$/.test(digits);
  const ungrouped = isGrouped && !isPlainDecimal ? digits.replaceAll(isGrouped[1], '') : digits;
  return ungrouped.replace(',', '.');
}

interface Kind {
  readonly example: string;
  /** The units, as an error message lists them. */
  readonly offered: string;
  /** Each unit's spellings, and its factor to GHz, mm or the like. An empty spelling allows a bare number. */
  readonly units: readonly (readonly [RegExp, number])[];
}

const FREQUENCY: Kind = {
  example: '3.1 GHz',
  offered: 'GHz, MHz, kHz or Hz',
  units: [
    [/^(g|ghz|gigahertz)$/, 1],
    [/^(mhz|megahertz)$/, 1e-3],
    [/^(khz|kilohertz)$/, 1e-6],
    [/^(hz|hertz)$/, 1e-9],
  ],
};

const LENGTH: Kind = {
  example: '0.508 mm',
  offered: 'mm, um, mil or in',
  units: [
    [/^(mm|millimet(er|re)s?)$/, 1],
    [/^([uµμ]m|microns?|micromet(er|re)s?)$/, 1e-3],
    [/^(mils?|thou)$/, 0.0254],
    [/^(in\.?|inch(es)?|["”“″]|''|’’)$/, 25.4],
    [/^cm$/, 10],
    [/^m$/, 1000],
  ],
};

const COPPER: Kind = { ...LENGTH, example: '18 um', offered: 'um, oz, mm or mil' };
const DECIBELS: Kind = { example: '14 dB', offered: 'dB', units: [[/^(db)?$/, 1]] };
const DELAY: Kind = {
  example: '0.15 ns',
  offered: 'ns or ps',
  units: [
    [/^(ns|nsec|nanoseconds?)$/, 1],
    [/^(ps|psec|picoseconds?)$/, 1e-3],
    [/^([uµμ]s|microseconds?)$/, 1e3],
  ],
};
const PLAIN: Kind = { example: '3.55', offered: 'a plain number', units: [[/^$/, 1]] };
const CONDUCTIVITY: Kind = {
  example: '5.8e7 S/m',
  offered: 'S/m or MS/m',
  units: [
    [/^(s\/m)?$/, 1],
    [/^ms\/m$/, 1e6],
  ],
};

const FOIL_UM_PER_OZ = 35;
const FRACTIONS: Readonly<Record<string, number>> = {
  '1/2': 1 / 2,
  '½': 1 / 2,
  '1/3': 1 / 3,
  '⅓': 1 / 3,
  '1/4': 1 / 4,
  '¼': 1 / 4,
};

/** A bare number is refused, unless the caller's context settles its unit as `bareUnit`. */
export function parseFrequencyGhz(value: unknown, field: string, bareUnit?: string): number {
  return parse(FREQUENCY, value, field, bareUnit);
}

/** A bare number is refused, unless the caller's context settles its unit as `bareUnit`. */
export function parseLengthMm(value: unknown, field: string, bareUnit?: string): number {
  return parse(LENGTH, value, field, bareUnit);
}

/** A data sheet's `< 1 dB` or `1.5 max`. The key already says which way the limit runs. */
const withoutBound = (value: unknown): unknown =>
  typeof value === 'string' && value.length <= MAX_CHARACTERS
    ? value.replace(/^\s*([<>]=?|[≤≥]|(min|max)\.?)|\s(min|max)\.?\s*$/gi, '')
    : value;

/** A loss, so its sign is dropped: -14 dB of S11 is 14 dB of return loss. */
export function parseDecibels(value: unknown, field: string): number {
  return Math.abs(parse(DECIBELS, withoutBound(value), field));
}

const PLUS_OR_MINUS = /^\s*(±|\+\/?-)/;

/** A variation from peak to peak. A data sheet's `±0.25 dB` is twice that, and its `p-p` says nothing new. */
function peakToPeak(kind: Kind, value: unknown, field: string): number {
  const bare = withoutBound(value);
  if (typeof bare !== 'string' || bare.length > MAX_CHARACTERS) return parse(kind, bare, field);
  const amount = bare.replace(PLUS_OR_MINUS, '').replace(/(pk?-?pk?|peak[ -]to[ -]peak)\s*$/i, '');
  return (PLUS_OR_MINUS.test(bare) ? 2 : 1) * parse(kind, amount, field);
}

export const parseRippleDb = (value: unknown, field: string): number =>
  peakToPeak({ ...DECIBELS, example: '0.5 dB' }, value, field);

export const parseRippleNs = (value: unknown, field: string): number => peakToPeak(DELAY, value, field);

/** In per cent, from `80 %` or `80`. A bare number up to 1 is a share, so `0.8` is the same. */
export function parseShareAsPercent(value: unknown, field: string): number {
  const bare = withoutBound(value);
  const amount = parse({ example: '80 %', offered: '%', units: [[/^(%|per ?cent)?$/, 1]] }, bare, field);
  return amount <= 1 && parsePercent(bare, field) === undefined ? tidyNumber(100 * amount) : amount;
}

/** A length, or a foil's weight. Foils are sold in whole micrometres, so half an ounce is 18 um. */
export function parseCopperMm(value: unknown, field: string): number {
  const weight =
    typeof value === 'string' && /^(.{1,20}?)\s?(oz\.?|ounces?)(\/ft\^?[2²])?$/i.exec(value.trim());
  if (!weight) return parse(COPPER, value, field);
  const typed = weight[1].trim();
  const ounces = Object.hasOwn(FRACTIONS, typed)
    ? FRACTIONS[typed]
    : parse({ ...PLAIN, example: '0.5 oz' }, typed, field);
  return Math.round(ounces * FOIL_UM_PER_OZ) / 1000;
}

export const parseNumber = (value: unknown, field: string): number => parse(PLAIN, value, field);

export const parseWholeNumber = (value: unknown, field: string): number =>
  parse({ ...PLAIN, example: '5' }, value, field);

/** `1.5` or `1.5:1`. */
export const parseRatio = (value: unknown, field: string): number =>
  parse(
    { example: '1.5', offered: 'a ratio to 1', units: [[/^(: ?1([.,]0+)?)?$/, 1]] },
    withoutBound(value),
    field,
  );

/** The number in `4 %`, or nothing for a value that is no percentage. */
export function parsePercent(value: unknown, field: string): number | undefined {
  if (typeof value !== 'string' || !/([%％]|per ?cent)\s*$/i.test(value)) return undefined;
  return parse({ example: '4 %', offered: '%', units: [[/^(%|per ?cent)$/, 1]] }, value, field);
}

export const parseConductivity = (value: unknown, field: string): number => parse(CONDUCTIVITY, value, field);

function parse(kind: Kind, value: unknown, field: string, bareUnit = ''): number {
  const { amount, unit } = splitQuantity(value, field, kind.example);
  const size = kind.units.find(([spelling]) => spelling.test(unit || bareUnit.toLowerCase()))?.[1];
  if (size !== undefined && Number.isFinite(amount * size)) return tidyNumber(amount * size);
  if (amount === 0 && unit === '') return 0;
  throw new InputError(
    unit === ''
      ? `${field}: ${quote(value)} has no unit, so it is ambiguous. Add ${kind.offered}, as in ${kind.example}.`
      : `${field}: cannot read ${quote(value)}. Use ${kind.offered}, as in ${kind.example}.`,
  );
}
