import { checkRules } from '../layout/check-rules.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { InputError } from '../spec/input-error.ts';
import { firstFew } from '../words/phrases.ts';
import type { Design } from './design.ts';

const MOST_LISTED = 8;

/** Refuses a design whose board breaks a design rule. */
export function requireBuildable({ spec, dimensions }: Design): void {
  const breaches = checkRules(spec, layoutBoard(spec, dimensions));
  if (breaches.length === 0) return;
  const messages = breaches.map(({ message }) => message);
  throw new InputError(['This board cannot be built:', ...firstFew(messages, MOST_LISTED)].join('\n  - '));
}
