import type { Spec } from '../spec/spec.ts';
import type { Board } from './board.ts';
import { drawFixture } from './draw-fixture.ts';
import { feedWidthMm, strip } from './filter-frame.ts';
import { linear } from './formula.ts';
import { withLaunches } from './launch/with-launches.ts';
import { realise } from './realise.ts';

/**
 * The filter's board with all between its reference planes taken out, so both ports lie at the origin.
 * Measured, it is the fixture alone: the "2x-thru" of IEEE 370. Bare feeds have none.
 */
export function layoutThru(spec: Spec): Board | undefined {
  if (!spec.launch) return undefined;
  const core = strip(0, 0, feedWidthMm(spec));
  const middle = { left: linear(0), right: linear(0) };
  const fixture = drawFixture(spec, { planes: middle, feedEnds: middle, ...core });
  return realise(`thru ${spec.name}`, spec.substrate, withLaunches(spec, { ...fixture, core }), {});
}
