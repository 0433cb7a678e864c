import { InputError } from '../../base/input/input-error.ts';
import { firstFew } from '../../base/text/phrases.ts';
import type { Spec } from '../../spec/spec.ts';
import type { Board } from '../layout/board.ts';
import type { Breach } from './breach.ts';
import { checkEdges, checkPlanes, checkSize } from './check-extent.ts';
import { checkHoles } from './check-holes.ts';
import { checkCan, checkWalls } from './check-housing.ts';
import { checkNets } from './check-nets.ts';
import { checkInsideOut, checkOverlaps } from './check-parts.ts';
import { checkSpacing } from './check-spacing.ts';

/** What stops a board from being built, gravest first. A feature exactly at a rule passes. */
export function checkRules(spec: Spec, board: Board): readonly Breach[] {
  // An inside-out part cancels other copper, so the other checks would report false faults.
  const insideOut = checkInsideOut(board);
  if (insideOut.length > 0) return insideOut;
  // Walls that are too close cut the ground plane short, with the same effect.
  const cramped = [...checkWalls(spec, board), ...checkCan(spec, board)];
  if (cramped.length > 0) return cramped;
  const forFab = [
    ...checkSpacing(spec.rules, board),
    ...checkHoles(spec.rules, board),
    ...checkEdges(spec, board),
  ];
  const isThru = board.parts.every((part) => part.element === undefined);
  if (isThru) return forFab;
  return [
    ...checkOverlaps(board),
    ...checkNets(board),
    ...forFab,
    ...checkSize(spec, board),
    ...checkPlanes(board),
  ];
}

const MOST_LISTED = 8;

/** Refuses a board that breaks a design rule. */
export function requireRules(spec: Spec, board: Board): void {
  const messages = checkRules(spec, board).map(({ message }) => message);
  if (messages.length > 0)
    throw new InputError(['This board cannot be built:', ...firstFew(messages, MOST_LISTED)].join('\n  - '));
}
