import type { Dimensions } from '../circuits/section/dimensions.ts';
import { filterSpace } from '../circuits/section/limits.ts';
import { InputError } from '../input/input-error.ts';
import { feedWidthMm } from '../layout/fixture.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { withinLimits } from '../optimiser/search-space.ts';
import type { Spec } from '../spec/spec.ts';

/** A size limit under this share of the natural size leaves no room for the elements. */
const LEAST_SHARE = 0.45;
const LARGEST_CORE_MM = 300;
const SIDES = ['length', 'width'] as const;

function naturalSize(spec: Spec, dimensions: Dimensions) {
  const { core } = layoutBoard(spec, dimensions);
  const [length, width] = [core.rightMm - core.leftMm, core.topMm - core.bottomMm];
  return {
    length,
    width,
    text: `This filter needs a core of about ${length.toFixed(1)} × ${width.toFixed(1)} mm`,
  };
}

function noRoom(spec: Spec, dimensions: Dimensions): InputError {
  const { traceMm, gapMm, drillMm, annularRingMm } = spec.rules;
  const rules = `rules.trace ${traceMm} mm, gap ${gapMm} mm, drill ${drillMm} mm and annularRing ${annularRingMm} mm`;
  const given = SIDES.filter((side) => spec.maxSize[`${side}Mm`] !== undefined);
  if (given.length === 0)
    return new InputError(`No layout keeps to ${rules} on this substrate. Choose finer rules.`);
  const limits = given.map((side) => `maxSize.${side} is ${spec.maxSize[`${side}Mm`]} mm`).join(' and ');
  return new InputError(
    `${limits}, which is too small. ${naturalSize(spec, dimensions).text} with ${rules}. ` +
      'Raise or remove maxSize, or choose finer rules or a thinner substrate with a higher epsR.',
  );
}

/** Refuses a spec whose feeds break the rules, or whose filter, at its natural dimensions, is far too large. */
export function requireRoom(spec: Spec, dimensions: Dimensions): void {
  if (feedWidthMm(spec) < spec.rules.traceMm) {
    throw new InputError(
      `substrate.height is ${spec.substrate.heightMm} mm, on which a 50 Ω feed is ${feedWidthMm(spec)} mm wide: narrower than ` +
        `rules.trace, ${spec.rules.traceMm} mm. Choose a thicker substrate or a smaller rules.trace.`,
    );
  }
  const natural = naturalSize(spec, dimensions);
  if (Math.max(natural.length, natural.width) > LARGEST_CORE_MM) {
    throw new InputError(
      `${natural.text} for a passband from ${spec.passband.fromGhz} GHz, past the limit of ${LARGEST_CORE_MM} mm. ` +
        'Raise passband.from, or choose a substrate with a higher epsR.',
    );
  }
  const isCramped = SIDES.some(
    (side) => (spec.maxSize[`${side}Mm`] ?? Infinity) < LEAST_SHARE * natural[side],
  );
  if (isCramped) throw noRoom(spec, dimensions);
}

/** The nearest dimensions within the rules and `maxSize`, or a refusal that says what to change. */
export function fitToLimits(spec: Spec, dimensions: Dimensions): Dimensions {
  const fitted = withinLimits(filterSpace(spec), dimensions);
  if (!fitted) throw noRoom(spec, dimensions);
  return fitted;
}
