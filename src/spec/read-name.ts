import { InputError } from './input-error.ts';
import { quote } from './quote.ts';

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
