import { InputError } from './input-error.ts';
import { quote } from './quote.ts';
import { OTHER_WORDS, SECTION_KEYS } from './spec-keys.ts';
import { fold, suggest } from './suggest.ts';

export const isMapping = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '');

/** A mapping under our spelling of its keys, without the blank ones. Any other key is an error. */
export function readMapping<Key extends string>(
  value: unknown,
  field: string,
  keys: readonly Key[],
): { readonly [K in Key]?: unknown } {
  if (isBlank(value)) return {};
  if (!isMapping(value)) {
    throw new InputError(`${field}: expected "key: value" pairs, but got ${quote(value)}. ${listKeys(keys)}`);
  }
  const read: { [K in Key]?: unknown } = {};
  const seen = new Set<Key>();
  for (const [typed, entry] of Object.entries(value)) {
    const key = keys.find((known) => fold(known) === fold(typed));
    if (key === undefined)
      throw new InputError(`${field}: unknown key ${quote(typed)}. ${hint(typed, keys)}`);
    if (seen.has(key))
      throw new InputError(`${field}: ${key} is given twice, once as ${quote(typed)}. Keep one.`);
    seen.add(key);
    if (!isBlank(entry)) read[key] = entry;
  }
  return read;
}

function hint(typed: string, keys: readonly string[]): string {
  if (typed.includes(':')) return 'Put a space after the colon.';
  const word = fold(typed);
  const home = Object.entries(SECTION_KEYS).find(([, inner]) => inner.some((key) => fold(key) === word))?.[0];
  const synonym = keys.find((key) => Object.hasOwn(OTHER_WORDS, key) && OTHER_WORDS[key].includes(word));
  const meant = synonym ?? (home ? undefined : suggest(typed, keys));
  if (meant) return `Did you mean ${meant}?`;
  return home ? `It belongs under ${home}. ${listKeys(keys)}` : listKeys(keys);
}

const listKeys = (keys: readonly string[]): string =>
  `The keys here are ${keys.filter((key) => key !== '$schema').join(', ')}.`;
