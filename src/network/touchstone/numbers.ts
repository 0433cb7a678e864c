import { quote } from '../../spec/quote.ts';
import { lineError, type SourceLine } from './source-lines.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** What tools print for the decibels of an exact zero. */
const MINUS_INFINITY = /^-(?:inf|infinity|∞|1\.#INF0*)$/i;

/** NaN unless the word is a number, with a decimal point or comma and an E or a Fortran D. */
export function toNumber(word: string): number {
  if (NUMBER.test(word)) return Number(word);
  const plain = word.replace(',', '.').replaceAll('−', '-').replace(/d/i, 'e');
  if (NUMBER.test(plain)) return Number(plain);
  return MINUS_INFINITY.test(plain) ? -Infinity : Number.NaN;
}

/** Commas are decimal marks, unless the file has decimal points. Then they part the values. */
export function words(text: string, hasDecimalPoints: boolean): string[] {
  return text.split(hasDecimalPoints ? /[\s;,]+/ : /[\s;]+/).filter((word) => word !== '');
}

export function readNumbers(line: SourceLine, hasDecimalPoints: boolean): number[] {
  return words(line.text, hasDecimalPoints).map((word) => {
    const value = toNumber(word);
    if (!Number.isNaN(value)) return value;
    throw lineError(
      line,
      `${quote(word)} is not a number. Mend it, or start the line with "!" to leave it out.`,
    );
  });
}
