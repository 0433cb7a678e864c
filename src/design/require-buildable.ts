import { checkRules } from '../layout/check-rules.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { InputError } from '../spec/input-error.ts';
import type { Design } from './design.ts';

const MOST_LISTED = 8;

/** Refuses a design whose board breaks a design rule. */
export function requireBuildable({ spec, dimensions }: Design): void {
  const breaches = checkRules(spec, layoutBoard(spec, dimensions));
  if (breaches.length === 0) return;
  const lines = breaches.slice(0, MOST_LISTED).map(({ message }) => message);
  if (breaches.length > MOST_LISTED) lines.push(`And ${breaches.length - MOST_LISTED} more.`);
  throw new InputError(['This board cannot be built:', ...lines].join('\n  - '));
}
