import { InputError } from '../spec/input-error.ts';
import { quote } from '../spec/quote.ts';
import { suggest } from '../spec/suggest.ts';
import type { Command } from './command.ts';

const COMMON_FLAGS = ['help', 'version'];

function refuseFlag(name: string, known: readonly string[]): never {
  const meant = suggest(name, known);
  const typed = name.startsWith('-') ? name : `${name.length === 1 ? '-' : '--'}${name}`;
  const wayOut = meant ? `Did you mean --${meant}?` : 'Add --help for a list.';
  throw new InputError(`There is no flag ${quote(typed)}. ${wayOut}`);
}

/** Refuses what yargs would take silently, or refuse with no hint: unknown, repeated and empty arguments. */
export function checkArguments(
  { flags, positionals }: Command,
  given: Readonly<Record<string, unknown>>,
): void {
  if (COMMON_FLAGS.some((name) => given[name])) return;
  for (const [name, value] of Object.entries(given)) {
    if (['_', '$0'].includes(name)) continue;
    const isPositional = Object.hasOwn(positionals, name);
    if (!isPositional && !Object.hasOwn(flags, name))
      refuseFlag(name, [...Object.keys(flags), ...COMMON_FLAGS]);
    const label = isPositional ? `<${name}>` : `--${name}`;
    if (Array.isArray(value) && !flags[name]?.array) {
      throw new InputError(`${label} is given ${value.length} times. Keep one.`);
    }
    const isMissing = (each: unknown) => typeof each === 'string' && /^\s*$|^--/.test(each);
    if ([value].flat().some(isMissing)) throw new InputError(`${label} needs a value.`);
  }
}
