import { InputError } from './input-error.ts';
import { quote } from './quote.ts';

const MAX_CHARACTERS = 60;
const QUANTITY = /^([+-]?) ?([\d.,][\d., ]*?)(e[+-]?\d+)? ?((?:[^\d., ].*)?)$/;

/** Twelve figures, so that equal quantities typed in different units are the same number. */
export const tidyNumber = (value: number): number => Number(value.toPrecision(12)) + 0;

/** The number and the lower-case unit in text such as `3,1 GHz`. `example` shows the way out. */
export function splitQuantity(
  value: unknown,
  field: string,
  example: string,
): { amount: number; unit: string } {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const plain = text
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
