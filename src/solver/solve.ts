// The field solver: finite differences in the time domain (FDTD) on a graded, conformal Yee lattice.
// Each folder beside this file is one step of `solve`: mesh, materials, ports, stepping and results.

import type { Structure } from '../board/layout/board.ts';
import type { Dielectric } from '../rf/lines/line-model.ts';
import { type Conductors, conductorsOf } from './materials/conductors.ts';
import { type DebyeDielectric, wideBandDielectric } from './materials/media.ts';
import { betweenPlanes } from './mesh/between-planes.ts';
import type { Frequencies } from './mesh/frequencies.ts';
import { type Lattice, latticeOf, type Site } from './mesh/lattice.ts';
import { coarseCellMm, type Mesh, meshFor, reuseMesh, unfolded } from './mesh/mesh.ts';
import { AXES } from './mesh/symmetry.ts';
import { portsOf } from './ports/ports.ts';
import type { Solution } from './results/solution.ts';
import { solutionOf } from './results/solution.ts';
import type { Engine } from './stepping/engine.ts';
import { jobsFor, type Tolerances } from './stepping/jobs.ts';
import { costOf, type RunCost, requireSolvable } from './stepping/run-size.ts';

export interface SolveOptions extends Frequencies, Tolerances {
  /** The cell size at copper edges. By default, the coarsest that resolves the board. */
  readonly cellMm?: number;
  /** A mesh to use again, so that a small change in the board gives a smooth change in the result. */
  readonly mesh?: Mesh;
  /** Solves all of a board, even if it is symmetric. */
  readonly isWhole?: boolean;
  /** By default, each dielectric has the wide-band model. */
  readonly dielectricModel?: (dielectric: Dielectric) => DebyeDielectric;
  /** The reference impedance of S. By default, the feeds' own impedance. */
  readonly referenceOhms?: number;
  /** Further field values to record. The lattice is in the solver's axes: see `mesh/orientation.ts`. */
  readonly watch?: (lattice: Lattice, conductors: Conductors) => readonly Site[];
  readonly onShare?: (share: number) => void;
}

const dielectricModelOf = (options: SolveOptions) =>
  options.dielectricModel ?? ((each: Dielectric) => wideBandDielectric(each, options));

function latticeFor(structure: Structure, seen: Structure, options: SolveOptions): Lattice {
  const mesh = options.mesh
    ? reuseMesh(options.mesh, seen)
    : meshFor(structure, options, options.cellMm ?? coarseCellMm(structure, options));
  return latticeOf(
    options.isWhole ? AXES.reduce(unfolded, mesh) : mesh,
    seen,
    (each) => dielectricModelOf(options)(each).instantEpsR,
  );
}

/** What `solve` would cost. This only makes the mesh, which takes milliseconds. */
export const runCost = (structure: Structure, options: SolveOptions): RunCost =>
  costOf(latticeFor(structure, betweenPlanes(structure), options), options);

/**
 * The S-parameters of a structure. It makes two runs, at once if the engine can: one from each port, or for
 * a board that is the same from both ends, the even and the odd mode of half of it.
 */
export async function solve(structure: Structure, options: SolveOptions, engine: Engine): Promise<Solution> {
  const seen = betweenPlanes(structure);
  const lattice = latticeFor(structure, seen, options);
  requireSolvable(structure, lattice, options);
  const conductors = conductorsOf(lattice, seen);
  const dielectrics = lattice.fillings.map(dielectricModelOf(options));
  const ports = portsOf(lattice, conductors, dielectrics, options);
  const watched = options.watch?.(lattice, conductors) ?? [];
  const setup = { structure: seen, lattice, conductors, ports, watched };
  const jobs = jobsFor(setup, dielectrics, options);
  const shares = [0, 0];
  const results = await Promise.all(
    jobs.map((job, run) =>
      engine(job, (share) => {
        shares[run] = share;
        options.onShare?.((shares[0] + shares[1]) / 2);
      }),
    ),
  );

  return solutionOf(setup, jobs, results, options);
}
