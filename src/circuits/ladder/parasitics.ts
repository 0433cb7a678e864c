/**
 * What closed forms do not give of a ladder's junctions and capacitors.
 * Each is a plain number, which scripts/fit-parasitics.ts fits to full-wave runs.
 */
export const PARASITICS = {
  /** At a junction the series line acts as if wider, by this share of each arm's width. */
  junction: 0.4,
  /** An arm begins this many substrate heights inside the series line's edge. */
  neckRoot: 0.1,
  /** On the inductance of a step in width: into a patch, out of a feed, and into a plate. */
  neckStep: 1,
  feedStep: 1,
  plateStep: 0.7,
  /** Shares of an open end's capacitance: at a patch's two ends, and at a feed's. */
  nearFringe: 0.7,
  farFringe: 1,
  feedFringe: 0.8,
  /** The share of a via's pad that counts as stub. */
  shortPad: 0.5,
  /** On the impedance between the plates, and on the impedance and index of both against the ground. */
  plateImpedance: 1,
  commonImpedance: 1,
  commonIndex: 1,
  /** The top plate's share of the current that the two carry together. */
  topShare: 0.3,
  /** On the inductance of the ground current's way around each end of the cut. */
  detour: 0.3,
  /** On the capacitance across the cut's two ends. */
  entryFringe: 0.6,
  exitFringe: 0.6,
  /** On the inductance of the via from the lower plate. */
  rise: 1.5,
  /** On the impedance between the fingers. */
  fingerImpedance: 1,
  /** The middle finger's share of the current that the three carry together. */
  fingerShare: 0.22,
  /** On the length of the piece that joins the outer fingers. */
  fingerRoot: 1,
};
