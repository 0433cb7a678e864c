/**
 * What closed forms do not give: how much the junctions, the slot and the plate's edges add to the drawn lines.
 * Each is a plain number, fitted to full-wave runs of tuned boards on several laminates.
 */
export const PARASITICS = {
  /** A branch begins this many substrate heights, and this share of the feed's width, inside the feed. */
  branchHeights: 0.3,
  branchFeedShare: 0.1,
  /** A patch fed at its corner acts as if its line were longer by this share of its size. */
  patchSpread: 0.2,
  /** The share of an open end's capacitance that a patch keeps at each end. */
  patchFringe: 0.8,
  feedFringe: 0.5,
  /** The inductance of the slot's end gaps, against a plain line's. */
  slotEnd: 0.5,
  /** The plate sees the ground as a coplanar line whose gap is wider by this many substrate heights. */
  plateLift: 0.5,
  plateInductance: 1,
  plateToGround: 0.7,
  islandToGround: 0.7,
  plateCapacitance: 0.95,
  /** The via, its pads and the slot around them, against a via to ground. */
  transition: 1.5,
  padInductance: 0.5,
  padToGround: 0.5,
  /** The share of the via pad's side that counts as stub. */
  stubPad: 0.3,
};
