/** Control characters, and those that reorder text, could make a terminal show what we did not print. */
const UNSAFE = /[^\P{Cc}\n]|[\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

// The escape is JSON's, so JSON stays valid.
const harmless = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Results go to standard output. */
export function print(...lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${harmless(lines.join('\n'))}\n`);
}

export const printJson = (value: unknown): void => print(JSON.stringify(value, undefined, 2));

/** Progress, warnings and errors go to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}
