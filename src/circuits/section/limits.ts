import { type Linear, minus, sum, type Term, times } from '../../geometry/formula.ts';
import { HANDS } from '../../layout/board.ts';
import { viaPadMm } from '../../layout/fixture.ts';
import type { SearchSpace } from '../../optimiser/search-space.ts';
import type { Spec } from '../../spec/spec.ts';
import { DIMENSION_NAMES, type DimensionName, type Dimensions } from './dimensions.ts';
import { filterFrame, lowestEdges } from './frame.ts';

const upToMicrometre = (lengthMm: number) => Math.ceil(lengthMm * 1000 - 1e-6) / 1000;

/**
 * The narrowest trace and gap that the mapper and tuner draw. On a large board they keep above the rules,
 * since hairlines there buy little, suffer most from etching, and slow the solver. A size limit relaxes this.
 */
export function finestFeatures({ rules, passband, substrate, maxSize }: Spec) {
  const inProportionMm = Math.min(0.29 * substrate.heightMm, 1.59 / passband.toGhz, viaPadMm(rules) / 1.5);
  const floorMm = inProportionMm * (maxSize.lengthMm || maxSize.widthMm ? 0.65 : 1);
  return {
    traceMm: upToMicrometre(Math.max(rules.traceMm, floorMm)),
    gapMm: upToMicrometre(Math.max(rules.gapMm, floorMm)),
  };
}

/** Formulas that are not negative on a board that keeps its arrangement and the design rules. */
export function shapeLimits(spec: Spec): Linear[] {
  const frame = filterFrame(spec);
  const { left, right, plate, island, slot, cpw, cpwSlot, viaPad, inputLine, padMm, feedMm } = frame;
  const { traceMm, gapMm } = finestFeatures(spec);
  const atLeast = (least: Term, ...terms: Term[]) => terms.map((term) => minus(term, least));
  const atMost = (most: Term, ...terms: Term[]) => terms.map((term) => minus(most, term));
  return [
    ...atLeast(traceMm, 'inputLineWidthMm', 'outputLineWidthMm', 'cpwWidthMm', 'plateLengthMm'),
    ...atLeast(gapMm, 'inputLineLengthMm', 'outputLineLengthMm', 'cpwLengthMm', 'stubSpacingMm'),
    ...atLeast(gapMm, 'slotLeftGapMm', 'slotRightGapMm', 'slotSideGapMm', 'cpwEndGapMm'),
    ...atMost(Math.max(feedMm, padMm), 'inputLineWidthMm'),
    ...atMost(padMm, 'outputLineWidthMm', 'cpwWidthMm'),
    // The lines meet the plate and the island squarely.
    minus(plate.topMm, inputLine.topMm),
    minus(inputLine.bottomMm, plate.bottomMm),
    minus(island.topMm, cpw.topMm),
    minus(cpw.bottomMm, island.bottomMm),
    // The slots clear the run and its pad, and stop short of the feeds.
    ...atLeast(gapMm, minus(cpwSlot.topMm, viaPad.topMm), minus(cpwSlot.topMm, cpw.topMm)),
    minus(cpwSlot.rightMm, slot.rightMm),
    minus(slot.leftMm, left.end),
    minus(right.end, cpwSlot.rightMm),
    ...HANDS.flatMap((hand) => {
      const { pad, runLength } = frame[hand];
      const above = (edge: Term) => minus(pad.bottomMm, edge);
      const below = [plate, viaPad, inputLine, frame.outputLine].map((part) => part.topMm);
      return [
        ...atLeast(traceMm, `${hand}StubWidthMm`, `${hand}ArmWidthMm`, `${hand}PatchWidthMm`),
        ...atLeast(gapMm, `${hand}ArmLengthMm`, minus(runLength, padMm / 2), ...below.map(above)),
        ...atMost(padMm, `${hand}StubWidthMm`),
        ...atMost(`${hand}PatchLengthMm`, `${hand}ArmWidthMm`, `${hand}StubWidthMm`),
        // A long thin patch would run beside the feed and couple to it.
        ...atMost(sum(times(1.4, `${hand}PatchWidthMm`), traceMm), `${hand}PatchLengthMm`),
        // The stub runs, and its via stands, over solid ground and clear of the feed.
        ...[slot.topMm, cpwSlot.topMm, feedMm / 2].map(above),
      ];
    }),
  ];
}

/** Formulas that are not negative on a board within `maxSize`. */
export function sizeLimits(spec: Spec): Linear[] {
  const frame = filterFrame(spec);
  const { lengthMm, widthMm } = spec.maxSize;
  const length = minus(frame.right.patch.rightMm, frame.left.patch.leftMm);
  const widths = lowestEdges(frame).map((bottom) => minus(frame.left.pad.topMm, bottom));
  // Whoever measures the board from a picture of it must find it within the limit too.
  const within = (limitMm: number | undefined, sizes: Linear[]) =>
    limitMm === undefined ? [] : sizes.map((size) => minus(limitMm - 0.006, size));
  return [...within(lengthMm, [length]), ...within(widthMm, widths)];
}

/** Every dimension of the filter, within the rules and `maxSize`. */
export function filterSpace(spec: Spec): SearchSpace<Dimensions> {
  const { traceMm } = finestFeatures(spec);
  const reachMm = (name: DimensionName, dimensions: Dimensions) => {
    if (name === 'stubShiftMm' || name === 'stubSpacingMm') return 0.5 * dimensions.plateLengthMm;
    return Math.sqrt(
      dimensions[name] * Math.min(dimensions[name] + traceMm, 0.5 * dimensions.plateLengthMm + traceMm),
    );
  };
  return { names: DIMENSION_NAMES, limits: [...shapeLimits(spec), ...sizeLimits(spec)], reachMm };
}
