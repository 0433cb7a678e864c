import { withoutAccents } from '../words/plain-text.ts';

const LONGEST = 60;

/** A user's name in letters, digits and underscores, which no script or CAD format reads as syntax. */
export function plainName(name: string): string {
  const words = withoutAccents(name).match(/[A-Za-z0-9]+/g);
  return words?.join('_').slice(0, LONGEST) ?? 'filter';
}

/** What another tool calls the filter. Some want a name to begin with a letter. */
export const modelName = (name: string): string => `bpf_${plainName(name)}`;
