import type { Dimensions } from '../layout/dimensions.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { type SearchSpace, withinLimits } from '../optimiser/search-space.ts';
import { InputError } from '../spec/input-error.ts';
import type { Spec } from '../spec/spec.ts';

/** A size limit under this share of the natural size leaves no room for the elements. */
const LEAST_SHARE = 0.45;
const LARGEST_CORE_MM = 300;

/** The nearest dimensions within the rules and `maxSize`, or a refusal that says what to change. */
export function fitToLimits(spec: Spec, space: SearchSpace<Dimensions>, guess: Dimensions): Dimensions {
  const { core } = layoutBoard(spec, guess);
  const natural = { length: core.rightMm - core.leftMm, width: core.topMm - core.bottomMm };
  const needs = `This filter needs a core of about ${natural.length.toFixed(1)} × ${natural.width.toFixed(1)} mm`;
  if (Math.max(natural.length, natural.width) > LARGEST_CORE_MM) {
    throw new InputError(
      `${needs} for a passband from ${spec.passband.fromGhz} GHz, past the limit of ${LARGEST_CORE_MM} mm. ` +
        'Raise passband.from, or choose a substrate with a higher epsR.',
    );
  }
  const given = (['length', 'width'] as const).flatMap((key) => {
    const limitMm = spec.maxSize[`${key}Mm`];
    return limitMm === undefined
      ? []
      : [{ text: `maxSize.${key} is ${limitMm} mm`, share: limitMm / natural[key] }];
  });
  const fitted = given.every(({ share }) => share >= LEAST_SHARE) ? withinLimits(space, guess) : undefined;
  if (fitted) return fitted;
  const { traceMm, gapMm, drillMm, annularRingMm } = spec.rules;
  const rules = `rules.trace ${traceMm} mm, gap ${gapMm} mm, drill ${drillMm} mm and annularRing ${annularRingMm} mm`;
  throw new InputError(
    given.length > 0
      ? `${given.map(({ text }) => text).join(' and ')}, which is too small. ${needs} with ${rules}. ` +
          'Raise or remove maxSize, or choose finer rules or a thinner substrate with a higher epsR.'
      : `No layout keeps to ${rules} on this substrate. Choose finer rules.`,
  );
}
