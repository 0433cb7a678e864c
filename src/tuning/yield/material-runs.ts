// A change of material fills a volume, where no fields are recorded. So each takes a run of its own.

import { total } from '../../base/maths/numerics.ts';
import type { Structure } from '../../board/layout/board.ts';
import type { Solution } from '../../solver/results/solution.ts';
import { solve } from '../../solver/solve.ts';
import type { Engine } from '../../solver/stepping/engine.ts';
import type { Spec } from '../../spec/spec.ts';
import { solverSettings } from '../verification/solver-settings.ts';
import { type Axis, deviate, limitOf } from './tolerances.ts';

export const MATERIAL_AXES: readonly Axis[] = ['epsR', 'heightMm', 'maskMm'];

/** A mesh can be reused for a relative change in height of up to this. */
const MOST_STRETCH = 0.15;

export interface MaterialRuns {
  /** The run that they differ from, and whose mesh they use. */
  readonly coarse: Solution;
  readonly topGhz: number;
  /** For each of `MATERIAL_AXES`, the board at a share of that limit. */
  readonly runs: readonly { readonly share: number; readonly solution: Solution }[];
}

/** Two runs, and a third for any mask, all given to the engine at once. */
export async function materialRuns(
  spec: Spec,
  board: Structure,
  coarse: Solution,
  engine: Engine,
  onShare: (share: number) => void,
): Promise<MaterialRuns> {
  const settings = { ...solverSettings(spec, board, 'coarse'), mesh: coarse.lattice.mesh };
  const done = new Map(MATERIAL_AXES.filter((axis) => limitOf(spec, axis) > 0).map((axis) => [axis, 0]));
  const run = async (axis: Axis) => {
    if (!done.has(axis)) return { share: 1, solution: coarse };
    const limit = limitOf(spec, axis);
    const share = axis === 'heightMm' ? Math.min(1, (MOST_STRETCH * spec.substrate.heightMm) / limit) : 1;
    const report = (own: number) => onShare(total([...done.set(axis, own).values()]) / done.size);
    const built = deviate(board, { [axis]: share * limit });
    return { share, solution: await solve(built, { ...settings, onShare: report }, engine) };
  };
  return { coarse, topGhz: settings.topGhz, runs: await Promise.all(MATERIAL_AXES.map(run)) };
}
