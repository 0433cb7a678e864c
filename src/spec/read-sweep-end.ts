import { InputError, quote } from '../base/input/input-error.ts';
import { mm } from '../base/text/numbers.ts';
import type { Substrate } from '../rf/lines/line-model.ts';
import { MEASURES, readMeasure } from './measures.ts';
import { ceilingsFor } from './read-substrate.ts';
import type { Spec } from './spec.ts';
import { isStated } from './spec-keys.ts';

/** A spec's `sweepTo`. Its limit is a stopband's: past that, power leaves by a wave that the ports do not measure. */
export function readSweepEnd(value: unknown, substrate: Substrate): Pick<Spec, 'sweepToGhz'> {
  if (!isStated(value)) return {};
  const sweepToGhz = readMeasure(value, 'sweepTo', MEASURES.passbandEdge);
  const mostGhz = Math.floor(10 * ceilingsFor(substrate).stopbandGhz) / 10;
  if (sweepToGhz <= mostGhz) return { sweepToGhz };
  throw new InputError(
    `sweepTo: ${quote(value)} is too high, since a substrate of ${mm(substrate.heightMm)} carries surface waves there. ` +
      `Give ${mostGhz} GHz or less, or use a thinner substrate.`,
  );
}
