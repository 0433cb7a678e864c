import type { Spec } from '../spec/spec.ts';
import type { Board } from './board.ts';
import type { Breach } from './rules/breach.ts';
import { checkEdges, checkSize } from './rules/check-extent.ts';
import { checkHoles } from './rules/check-holes.ts';
import { checkNets } from './rules/check-nets.ts';
import { checkInsideOut, checkOverlaps } from './rules/check-parts.ts';
import { checkPlanes } from './rules/check-planes.ts';
import { checkSpacing } from './rules/check-spacing.ts';

/** What stops a board from being built, gravest first. A feature exactly at a rule passes. */
export function checkRules(spec: Spec, board: Board): readonly Breach[] {
  // An inside-out part cancels other copper, so anything else that we measured would mislead.
  const insideOut = checkInsideOut(board);
  if (insideOut.length > 0) return insideOut;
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
