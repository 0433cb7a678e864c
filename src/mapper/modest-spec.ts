import type { Spec, Stopband } from '../spec/spec.ts';

/** About the most that three poles and two zeros give, and how near to the passband. */
export const REACH = { returnLossDb: 16, rejectionDb: 22, below: 0.55, above: 1.17, top: 2.4 };

/**
 * A spec cut down to what the circuit can do, with a stopband on each side. A first board fitted to this is a
 * sound band-pass filter, however much or little was asked for.
 */
export function modestSpec(spec: Spec): Spec {
  const { fromGhz, toGhz, returnLossDb } = spec.passband;
  const lower = spec.stopbands.findLast((band) => band.toGhz <= fromGhz);
  const upper = spec.stopbands.filter((band) => band.fromGhz >= toGhz);
  const rejectionDb = (band?: Stopband) => Math.min(band?.rejectionDb ?? 12, REACH.rejectionDb);
  const startGhz = Math.max(upper[0]?.fromGhz ?? 1.3 * toGhz, REACH.above * toGhz);
  const endGhz = Math.max(
    1.2 * startGhz,
    Math.min(REACH.top * toGhz, Math.max(...upper.map((band) => band.toGhz))),
  );
  return {
    ...spec,
    passband: { fromGhz, toGhz, returnLossDb: Math.min(returnLossDb, REACH.returnLossDb) },
    stopbands: [
      {
        fromGhz: 0,
        toGhz: Math.min(lower?.toGhz ?? Infinity, REACH.below * fromGhz),
        rejectionDb: rejectionDb(lower),
      },
      { fromGhz: startGhz, toGhz: endGhz, rejectionDb: rejectionDb(upper[0]) },
    ],
  };
}
