import { codePointText } from '../text/phrases.ts';

/** Input that we refuse. The message names the field, the value and how to correct it. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

const MAX_CHARACTERS = 60;

/** A user's value as it may stand in a message: short, on one line, and with no control characters. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === undefined || value === null) return 'nothing';
  if (typeof value === 'object') return 'a mapping';
  if (typeof value !== 'string') return String(value);
  const shown = value.length > MAX_CHARACTERS ? `${value.slice(0, MAX_CHARACTERS)}…` : value;
  return JSON.stringify(shown).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, codePointText);
}

/** What a function gives, or nothing if it refuses its input. */
export function orNothing<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
