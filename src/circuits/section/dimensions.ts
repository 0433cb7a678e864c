import type { Dimension } from '../common/circuit.ts';

/** Every free dimension of the filter, with what it measures. Lengths run along x, the way of the feeds. */
const DIMENSION_NOTES = {
  inputLineLengthMm: 'series line, from the left feed to the plate',
  inputLineWidthMm: 'series line, left of the plate',
  plateLengthMm: 'top plate and the island under it, along the feeds',
  plateWidthMm: 'top plate, across the feeds',
  plateRiseMm: "from the feeds' axis to the plate's upper edge",
  islandWidthMm: 'island in the ground, centred under the plate',
  slotLeftGapMm: 'from the island to the ground on its left',
  slotRightGapMm: 'from the island to the ground on its right',
  slotSideGapMm: 'from the island to the ground above and below it',
  cpwLengthMm: 'CPW run, from the island to the via pad',
  cpwWidthMm: "CPW run's centre strip",
  cpwSlotWidthMm: "between the CPW run's two grounds",
  cpwEndGapMm: 'from the via pad to the ground on its right',
  outputLineLengthMm: 'series line, from the via pad to the right feed',
  outputLineWidthMm: 'series line, right of the via',
  stubRiseMm: "from the feeds' axis to the centre of the stubs' vias",
  stubSpacingMm: "between the two stubs' via pads",
  stubShiftMm: 'how far that spacing lies to the right of midway between the feeds (may be negative)',
  leftStubWidthMm: 'left shorted stub',
  rightStubWidthMm: 'right shorted stub',
  leftArmLengthMm: "line from the left feed's edge down to its patch",
  leftArmWidthMm: 'line to the left patch',
  leftPatchLengthMm: 'left patch, along the feeds',
  leftPatchWidthMm: 'left patch, across the feeds',
  rightArmLengthMm: "line from the right feed's edge down to its patch",
  rightArmWidthMm: 'line to the right patch',
  rightPatchLengthMm: 'right patch, along the feeds',
  rightPatchWidthMm: 'right patch, across the feeds',
} as const;

export const DIMENSIONS: readonly Dimension[] = Object.entries(DIMENSION_NOTES).map(([name, label]) => ({
  name,
  label,
  ...(name === 'stubShiftMm' && { signed: true }),
  ...(/(Width|(plate|Patch)Length)Mm$/.test(name) && { byEtch: -1 }),
  ...(/(Gap|SlotWidth)Mm$/.test(name) && { byEtch: 1 }),
  ...(name === 'stubRiseMm' && { byDrill: 1 }),
}));

export const DIMENSION_NAMES = Object.keys(DIMENSION_NOTES);
