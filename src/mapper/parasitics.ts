/**
 * What closed forms do not give: how much the junctions, the slot and the plate's edges add to the drawn lines.
 * Each is a plain number, fitted by least squares to full-wave runs of boards from 1 to 18 GHz on five laminates.
 */
export const PARASITICS = {
  /** A stub, and a patch's line, begin this many substrate heights inside the feed. */
  stubInFeed: 0.2,
  armInFeed: 0.51,
  /** On the drawn lengths, for the bend and the neighbouring copper. */
  stubLength: 0.95,
  armLength: 0.99,
  /** The share of the via pad's side that counts as stub. */
  stubPad: 0.57,
  /** Shares of an open end's capacitance. */
  patchNearFringe: 0.49,
  patchFarFringe: 0.96,
  feedFringe: -0.69,
  /** The branches meet the feed this many substrate heights short of its end. */
  junctionSetback: 0.48,
  /** On the inductance of a step in width. */
  feedStep: 0.11,
  plateStep: 1.04,
  /** The return current goes around each end of the slot: on a shorted slot line's inductance. */
  entryDetour: 1,
  exitDetour: 0.54,
  /** Top copper over the slot's end gap, against a plain line's inductance. */
  exitGap: 1.33,
  /** Shares of the side gaps' capacitance that fall on each side of the capacitor. */
  plateSides: 0.3,
  islandSides: 0.5,
  /** On the fringing to ground: the plate's rim, its overhang, and the island's ends. */
  plateRim: 0.18,
  plateOverhang: 1.42,
  islandEnd: 0.88,
  plateCapacitance: 0.72,
  /** On the inductance between the plates. */
  plateInductance: 2.97,
  /** On the inductance of the CPW run, its pad and the via, and on the pad's capacitance to ground. */
  cpwInductance: 0.92,
  padInductance: 1.18,
  transition: 1.59,
  padToGround: 1.63,
};
