import type { Rules } from '../../spec/spec.ts';
import { type Board, SIDES, type Side } from '../board.ts';
import { along } from '../plane-geometry.ts';
import { type Breach, mm, mmBeside, placeOf } from './breach.ts';
import { narrowSpans } from './narrow-spans.ts';
import { anchorOn, widenAdvice } from './widen-advice.ts';

function narrowPlaces(board: Board, side: Side, rule: 'trace' | 'gap', limitMm: number): Breach[] {
  const byCause = new Map<string, Breach>();
  for (const span of narrowSpans(board.copper[side], rule === 'trace' ? 'copper' : 'air', limitMm)) {
    const one = anchorOn(board, side, span.edges[0], span.from);
    const other = anchorOn(board, side, span.edges[1], span.to);
    const labels = [...new Set([one, other].map(({ part }) => `the ${part?.label ?? 'copper'}`))].sort();
    const where = labels.length > 1 ? `between ${labels.join(' and ')}` : `at ${labels[0]}`;
    const advice = widenAdvice(one, other);
    if (byCause.has(where + advice)) continue;
    const at = along(span, 0.5);
    const message =
      `The ${side} ${rule === 'trace' ? 'copper' : 'gap'} ${where} is ${mmBeside(span.lengthMm, limitMm)} ` +
      `wide at ${placeOf(at)}; rules.${rule} is ${mm(limitMm)}. ${advice}`;
    byCause.set(where + advice, { message, side, at });
  }
  return [...byCause.values()];
}

/** Trace widths and gaps. Each cause is reported once, where it is worst. */
export const checkSpacing = ({ traceMm, gapMm }: Rules, board: Board): Breach[] =>
  SIDES.flatMap((side) => [
    ...narrowPlaces(board, side, 'trace', traceMm),
    ...narrowPlaces(board, side, 'gap', gapMm),
  ]);
