// The one rule that ends every stage of a tune: take another run only while it is likely to pay.

import type { Effort } from '../../optimiser/descend.ts';

/** For each mesh: the most runs in a stage, and what one costs in coarse runs. */
const MESHES = {
  coarse: { mostTrials: 30, cost: 1 },
  fine: { mostTrials: 6, cost: 2 },
} as const;

/** For how many coarse runs a search may stall. */
const PATIENCE = { missing: 5, passing: 2 };
/** What a coarse run must gain on a board that passes. */
const WORTH_DB = 0.5;
/** A smaller gain is lost in the change of mesh from one board to the next. */
const NOISE_DB = 0.12;

export interface Stage<T> {
  readonly mesh: keyof typeof MESHES;
  /** The trust region's first radius. */
  readonly radius: number;
  /** By how many dB a trial passes. Negative for a miss. */
  spareDb(trial: T): number;
  /** With less to spare than this, it is still treated as missing. */
  readonly doubtDb: number;
  /** A board that passes with this score needs no more. */
  readonly ampleDb: number;
}

/**
 * While a board misses, the search must keep a pace that would close the miss within the stage's runs. Once it
 * passes, each run must earn its cost, until the score is ample.
 */
export function effortOf<T>({ mesh, radius, spareDb, doubtDb, ampleDb }: Stage<T>): Effort<T> {
  const { mostTrials, cost } = MESHES[mesh];
  return {
    radius,
    mostTrials,
    paceAt(best, scoreDb) {
      const spare = spareDb(best);
      const patience = Math.ceil(PATIENCE[spare < doubtDb ? 'missing' : 'passing'] / cost);
      if (spare < doubtDb)
        return { patience, leastGain: NOISE_DB + (Math.abs(spare) * patience) / mostTrials };
      return { patience, leastGain: scoreDb >= ampleDb ? Infinity : WORTH_DB * cost * patience };
    },
  };
}
