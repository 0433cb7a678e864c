import { type CopperLayer, copperLayersOf, SIDES, type Side, type Structure } from '../board/layout/board.ts';
import { FREE_SPACE_OHMS } from '../rf/lines/constants.ts';
import { type Band, centreGhz } from '../rf/network/response.ts';
import type { Conductors } from './materials/conductors.ts';
import type { LayerLoading } from './materials/feeds.ts';
import type { Lattice, Site } from './mesh/lattice.ts';
import { facesOf } from './mesh/lattice.ts';
import { callersGrid, orientationOf } from './mesh/orientation.ts';
import { solve } from './solve.ts';
import type { Engine } from './stepping/engine.ts';

/** Cell (i, j) lies between `xsMm[i]` and the next, and is at `j * (xsMm.length - 1) + i` in a frame. */
export interface SurfaceCurrents {
  readonly xsMm: number[];
  readonly ysMm: number[];
  /** The board's layer that a frame's `bottom` lies on. */
  readonly lowerLayer: CopperLayer;
  /** RMS amperes per metre for one watt into port 1, both faces of the copper together. 0 off the copper. */
  readonly frames: ({ readonly frequencyGhz: number } & Record<Side, Float32Array>)[];
}

/** A mesh edge that lies in copper, by the magnetic field that its current makes and the layers beside it. */
interface CopperEdge extends Omit<Site, 'k'> {
  readonly component: 'Hx' | 'Hy';
  readonly side: Side;
  readonly layers: readonly number[];
}

/** The top copper, and below it the solid ground, or else the second layer, which holds any lower plates. */
const shownOf = (
  { copperLayer }: Lattice,
  { sides }: Conductors,
): Record<Side, LayerLoading | undefined> => ({
  top: sides[0],
  bottom: copperLayer.bottom < 0 ? undefined : sides[1],
});

function copperEdges(lattice: Lattice, conductors: Conductors): CopperEdge[] {
  const { counts } = lattice;
  return SIDES.flatMap((side) => {
    const loading = shownOf(lattice, conductors)[side];
    const [lower, upper] = facesOf(lattice, loading?.side ?? 'bottom');
    const layers = [upper, lower - 1].filter((k) => k >= 0);
    return (['Hx', 'Hy'] as const).flatMap((component) =>
      Array.from({ length: counts[0] * counts[1] }, (_, at) => at)
        .filter((at) => !loading || loading[component === 'Hx' ? 'y' : 'x'][at] === Infinity)
        .map((at) => ({ side, layers, component, i: at % counts[0], j: Math.floor(at / counts[0]) })),
    );
  });
}

const copperSites = (lattice: Lattice, conductors: Conductors): Site[] =>
  copperEdges(lattice, conductors).flatMap(({ component, i, j, layers }) =>
    layers.map((k) => ({ component, i, j, k })),
  );

/** The current on the top copper and on the layer below it, from the step in the magnetic field across them. */
export async function surfaceCurrents(
  structure: Structure,
  passband: Band,
  frequenciesGhz: readonly number[],
  engine: Engine,
  onShare?: (share: number) => void,
): Promise<SurfaceCurrents> {
  const topGhz = Math.max(1.3 * passband.toGhz, ...frequenciesGhz);
  const options = { topGhz, referenceGhz: centreGhz(passband), isWhole: true, tolerance: 0.01 };
  const solution = await solve(structure, { ...options, watch: copperSites, onShare }, engine);
  const { lattice, conductors } = solution;
  const edges = copperEdges(lattice, conductors);
  const shown = shownOf(lattice, conductors);
  const [nx, ny] = lattice.counts;
  const { xsMm, ysMm, cells } = callersGrid(orientationOf(structure), lattice.mesh);
  const noCurrent = () => ({
    Hx: new Float32Array((nx - 1) * (ny - 1)),
    Hy: new Float32Array((nx - 1) * (ny - 1)),
  });
  const magnitudes = ({ Hx, Hy }: ReturnType<typeof noCurrent>) =>
    Float32Array.from(cells, (at) => Math.hypot(Hx[at], Hy[at]));

  const frames = frequenciesGhz.map((frequencyGhz) => {
    const [{ re, im }] = solution.fieldsAt(frequencyGhz);
    const densities = { top: noCurrent(), bottom: noCurrent() };
    let n = 0;
    for (const { side, component, i, j, layers } of edges) {
      const step = (part: Float32Array) => part[n] - (layers.length > 1 ? part[n + 1] : 0);
      const [{ cell, dual, low }, line] =
        component === 'Hx' ? [lattice.spacing[0], i] : [lattice.spacing[1], j];
      const density = Math.hypot(step(re), step(im)) / FREE_SPACE_OHMS / (dual[line] / 1000);
      n += layers.length;
      const faces = shown[side]?.face;
      const means = densities[side][component];
      // The cells on either side of an edge share its current as they share its dual cell.
      for (const [ci, cj, share] of [
        [i, j, low[line] / cell[line]],
        [...(component === 'Hx' ? [i - 1, j] : [i, j - 1]), 1 - low[line - 1] / cell[line - 1]],
      ]) {
        if (ci < 0 || cj < 0 || ci >= nx - 1 || cj >= ny - 1) continue;
        const isWhole = !faces || faces[cj * nx + ci] === Infinity;
        const at = cj * (nx - 1) + ci;
        means[at] = isWhole ? means[at] + share * density : Math.max(means[at], density);
      }
    }
    return { frequencyGhz, top: magnitudes(densities.top), bottom: magnitudes(densities.bottom) };
  });
  const lowerLayer = copperLayersOf(structure)[shown.bottom ? 1 : lattice.innerPlanes.length + 1];
  return { xsMm, ysMm, lowerLayer, frames };
}
