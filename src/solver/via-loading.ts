import type { Hole } from '../layout/board.ts';
import type { CopperLoading } from './copper-loading.ts';
import type { Lattice } from './lattice.ts';
import { cellAt, nearestLine } from './rasterise.ts';

/** Like a side's loading, for every layer of the substrate. `x` and `y` also load the upright faces over them. */
export type ViaLoading = Pick<CopperLoading, 'x' | 'y' | 'z'>;

/** The factor for a mesh edge whose ends lie this far outside a barrel's surface; a negative end is inside. */
function shortening(oneMm: number, otherMm: number): number {
  const [inner, outer] = [Math.min(oneMm, otherMm), Math.max(oneMm, otherMm)];
  if (inner >= 0) return 1;
  return outer < -0.001 * inner ? Infinity : (outer - inner) / outer;
}

/** Round barrels, with each mesh edge that enters one cut short at its surface (Gibou and others, 2002). */
export function viaLoading({ mesh, counts }: Lattice, vias: readonly Hole[]): ViaLoading {
  const { xsMm: xs, ysMm: ys } = mesh;
  const [nx, ny] = counts;
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(nx * ny).fill(1));
  for (const { xMm, yMm, drillMm } of vias) {
    const radius = drillMm / 2;
    const outsideMm = (i: number, j: number) => Math.hypot(xs[i] - xMm, ys[j] - yMm) - radius;
    for (let j = cellAt(ys, yMm - radius); j <= cellAt(ys, yMm + radius); j++) {
      for (let i = cellAt(xs, xMm - radius); i <= cellAt(xs, xMm + radius); i++) {
        const at = j * nx + i;
        const here = outsideMm(i, j);
        x[at] = Math.max(x[at], shortening(here, outsideMm(i + 1, j)));
        y[at] = Math.max(y[at], shortening(here, outsideMm(i, j + 1)));
        z[at] = here < 0 ? Infinity : Math.max(z[at], x[at], y[at]);
        z[at + 1] = Math.max(z[at + 1], x[at]);
        z[at + nx] = Math.max(z[at + nx], y[at]);
      }
    }
    // However coarse the mesh, a via conducts.
    z[nearestLine(ys, yMm) * nx + nearestLine(xs, xMm)] = Infinity;
  }
  return { x, y, z };
}
