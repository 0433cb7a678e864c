import { SIDES, type Side, type Structure } from '../layout/board.ts';
import { FREE_SPACE_OHMS } from '../lines/constants.ts';
import type { Band } from '../network/response.ts';
import type { Engine } from './engine.ts';
import type { Lattice } from './lattice.ts';
import type { Site } from './memory-map.ts';
import type { Metalwork } from './metalwork.ts';
import { portFields } from './port-fields.ts';
import { solve } from './solve.ts';

/** Cell (i, j) lies between `xsMm[i]` and the next, and is at `j * (xsMm.length - 1) + i` in a frame. */
export interface SurfaceCurrents {
  readonly xsMm: number[];
  readonly ysMm: number[];
  /** RMS amperes per metre for one watt into port 1, both faces of the copper together. 0 off the copper. */
  readonly frames: ({ readonly frequencyGhz: number } & Record<Side, Float32Array>)[];
}

/** In pairs: the magnetic field above and below each mesh edge that lies in copper. */
function copperSites({ counts, copperLayer }: Lattice, { sides }: Metalwork): (Site & { side: Side })[] {
  return SIDES.flatMap((side) =>
    ([3, 4] as const).flatMap((component) =>
      [...sides[side][component === 3 ? 'y' : 'x']].flatMap((loading, at) => {
        const place = { side, component, i: at % counts[0], j: Math.floor(at / counts[0]) };
        return loading === Infinity ? [1, -1].map((away) => ({ ...place, k: copperLayer[side] + away })) : [];
      }),
    ),
  );
}

/** The current on both copper layers, from the step in the magnetic field across them. */
export async function surfaceCurrents(
  structure: Structure,
  passband: Band,
  frequenciesGhz: readonly number[],
  engine: Engine,
  onShare?: (share: number) => void,
): Promise<SurfaceCurrents> {
  const topGhz = Math.max(1.3 * passband.toGhz, ...frequenciesGhz);
  const solution = await solve(structure, { passband, topGhz, watch: copperSites, onShare }, engine);
  const { lattice, metalwork } = solution;
  const sites = copperSites(lattice, metalwork);
  const [nx, ny] = lattice.counts;

  const frames = frequenciesGhz.map((frequencyGhz) => {
    const [{ re, im }] = portFields(solution, sites, frequencyGhz);
    const squares = {
      top: new Float32Array((nx - 1) * (ny - 1)),
      bottom: new Float32Array((nx - 1) * (ny - 1)),
    };
    for (let n = 0; n < sites.length; n += 2) {
      const { side, component, i, j } = sites[n];
      const widthMetres = (component === 3 ? lattice.spacing[0].dual[i] : lattice.spacing[1].dual[j]) / 1000;
      const density = Math.hypot(re[n] - re[n + 1], im[n] - im[n + 1]) / FREE_SPACE_OHMS / widthMetres;
      // An edge's current is shared by the cells on either side of it.
      for (const [ci, cj] of [[i, j], component === 3 ? [i - 1, j] : [i, j - 1]]) {
        if (ci < 0 || cj < 0 || ci >= nx - 1 || cj >= ny - 1) continue;
        const isWhole = metalwork.sides[side].face[cj * nx + ci] === Infinity;
        squares[side][cj * (nx - 1) + ci] += density ** 2 * (isWhole ? 0.5 : 1);
      }
    }
    return { frequencyGhz, top: squares.top.map(Math.sqrt), bottom: squares.bottom.map(Math.sqrt) };
  });
  return { xsMm: [...lattice.mesh.xsMm], ysMm: [...lattice.mesh.ysMm], frames };
}
