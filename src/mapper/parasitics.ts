/**
 * What closed forms do not give: how much the junctions, the slot and the plate's edges add to the drawn lines.
 * Each is a plain number, fitted by least squares to full-wave runs of boards from 1 to 18 GHz on five laminates.
 */
export const PARASITICS = {
  /** A stub begins this many substrate heights inside the feed, and a patch's line this share of its width. */
  stubInFeed: 0,
  armInFeed: 0.21,
  /** On the inductance of spreading along a patch from its corner. */
  patchSpread: -0.01,
  /** On the drawn lengths, for the bend and the neighbouring copper. */
  stubLength: 1.02,
  armLength: 0.97,
  /** The share of the via pad's side that counts as stub. */
  stubPad: 0.59,
  /** Shares of an open end's capacitance. */
  patchNearFringe: 1.4,
  patchFarFringe: 0.38,
  feedFringe: -0.79,
  /** The branches meet the feed this many substrate heights short of its end. */
  junctionSetback: 0.62,
  /** On the inductance of a step in width. */
  feedStep: 0.44,
  plateStep: 0.97,
  /** The return current goes around each end of the slot: on a shorted slot line's inductance. */
  entryDetour: 1.67,
  exitDetour: 0.56,
  /** Top copper over the slot's end gap, against a plain line's inductance. */
  exitGap: 0.17,
  /** Shares of the side gaps' capacitance that fall on each side of the capacitor. */
  plateSides: 0.19,
  islandSides: 0.61,
  /** On the fringing to ground: the plate's rim, its overhang, and the island's ends. */
  plateRim: 0.13,
  plateOverhang: 1.54,
  islandEnd: 0.57,
  plateCapacitance: 0.69,
  /** On the inductance between the plates. */
  plateInductance: 2,
  /** On the inductance of the CPW run, its pad and the via, and on the pad's capacitance to ground. */
  cpwInductance: 0.71,
  padInductance: 1.97,
  transition: 2.58,
  padToGround: 0.33,
};
