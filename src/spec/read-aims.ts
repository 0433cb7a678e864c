import { InputError, quote } from '../base/input/input-error.ts';
import { tidyNumber } from '../base/input/quantity.ts';
import { fold, suggest } from '../base/input/suggest.ts';
import { inSeries } from '../base/text/phrases.ts';
import { MEASURES, readMeasure } from './measures.ts';
import { isAuto } from './read-circuit.ts';
import { PREFERENCES, type Spec } from './spec.ts';
import { isNone, isStated } from './spec-keys.ts';

export function readPreference(value: unknown, field: string): Pick<Spec, 'prefer'> {
  if (isAuto(value) || isNone(value)) return {};
  const word = typeof value === 'string' ? value : '';
  const prefer = PREFERENCES.find((each) => each === fold(word));
  if (prefer) return { prefer };
  const meant = suggest(word, PREFERENCES);
  throw new InputError(
    `${field}: ${quote(value)} is not a choice. ` +
      (meant ? `Did you mean ${meant}?` : `Give ${inSeries(PREFERENCES, 'or')}, or leave it out.`),
  );
}

export const readYield = (value: unknown): Pick<Spec, 'yield'> =>
  isStated(value) ? { yield: tidyNumber(readMeasure(value, 'yield', MEASURES.yield) / 100) } : {};
