/**
 * What closed forms do not give of a ladder's junctions and capacitors.
 * Each is a plain number, which scripts/fit-parasitics.ts fits to full-wave runs.
 */
export const PARASITICS = {
  /** At a junction the series line acts as if wider, by this share of each arm's width. */
  junction: 3.59,
  /** An arm begins this many substrate heights inside the series line's edge. */
  neckRoot: 0.15,
  /** On the inductance of a step in width: into a patch, out of a feed, and into a plate. */
  neckStep: 1.1,
  feedStep: -0.34,
  plateStep: 1.61,
  /** Shares of an open end's capacitance: at a patch's two ends, and at a feed's. */
  nearFringe: 1.12,
  farFringe: -1.15,
  feedFringe: -0.62,
  /** The share of a via's pad that counts as stub. */
  shortPad: 0.27,
  /** On the impedance between the plates, and on the impedance and index of both against the ground. */
  plateImpedance: 0.93,
  commonImpedance: 1.18,
  commonIndex: 1.21,
  /** The top plate's share of the current that the two carry together. */
  topShare: 0.35,
  /** On the inductance of the ground current's way around each end of the cut. */
  detour: -0.2,
  /** On the capacitance across the cut's two ends. */
  entryFringe: 0.69,
  exitFringe: 0.96,
  /** On the inductance of the via from the lower plate. */
  rise: 3.08,
  /** On the impedance between the fingers. */
  fingerImpedance: 0.93,
  /** The middle finger's share of the current that the three carry together. */
  fingerShare: 0.25,
  /** On the length of the piece that joins the outer fingers. */
  fingerRoot: 0.74,
};
