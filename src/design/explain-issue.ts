import type { BaseIssue } from 'valibot';
import { quote } from '../spec/quote.ts';

const KINDS: Readonly<Record<string, string>> = {
  number: 'a number',
  string: 'text',
  Array: 'a list',
  Object: 'a mapping',
};

/** A sentence that names the field, its value and what is wanted of it. */
export function explainIssue({ path, input, expected, type, message }: BaseIssue<unknown>): string {
  const keys = path?.map(({ key }) => String(key)) ?? [];
  const field = keys.map((key) => (/^\w{1,40}$/.test(key) ? key : quote(key))).join('.');
  if (expected === 'never') return `${field} is not a known key.`;
  if (input === undefined) return `${field} is missing.`;
  if (message.startsWith('must')) return `${field} ${message}.`;
  const wanted = type === 'finite' ? 'finite' : (KINDS[String(expected)] ?? expected);
  return `${field} is ${quote(input)}, but must be ${wanted}.`;
}
