import type { Hole } from '../layout/board.ts';
import type { CopperLoading } from './copper-loading.ts';
import type { Lattice } from './lattice.ts';
import { cellAt, nearestLine } from './rasterise.ts';

/** Like a side's loading, for every layer of the substrate. `x` and `y` also load the upright faces over them. */
export type ViaLoading = Pick<CopperLoading, 'x' | 'y' | 'z'>;

/** The factor for a mesh edge from `low` to `high`, measured from a hole's centre, that passes `asideMm` off it. */
function shortening(low: number, high: number, asideMm: number, radiusMm: number): number {
  const reach = Math.sqrt(Math.max(0, radiusMm ** 2 - asideMm ** 2));
  const inside = Math.max(0, Math.min(high, reach) - Math.max(low, -reach)) / (high - low);
  return inside > 0.999 ? Infinity : 1 / (1 - inside);
}

/** Round barrels, with each mesh edge that meets one shortened to its surface (Shortley and Weller, 1938). */
export function viaLoading({ mesh, counts }: Lattice, vias: readonly Hole[]): ViaLoading {
  const { xsMm: xs, ysMm: ys } = mesh;
  const [nx, ny] = counts;
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(nx * ny).fill(1));
  for (const { xMm, yMm, drillMm } of vias) {
    const radius = drillMm / 2;
    for (let j = cellAt(ys, yMm - radius); j <= cellAt(ys, yMm + radius); j++) {
      for (let i = cellAt(xs, xMm - radius); i <= cellAt(xs, xMm + radius); i++) {
        const at = j * nx + i;
        x[at] = Math.max(x[at], shortening(xs[i] - xMm, xs[i + 1] - xMm, ys[j] - yMm, radius));
        y[at] = Math.max(y[at], shortening(ys[j] - yMm, ys[j + 1] - yMm, xs[i] - xMm, radius));
        const inside = Math.hypot(xs[i] - xMm, ys[j] - yMm) <= radius;
        z[at] = inside ? Infinity : Math.max(z[at], x[at], y[at]);
        z[at + 1] = Math.max(z[at + 1], x[at]);
        z[at + nx] = Math.max(z[at + nx], y[at]);
      }
    }
    // However coarse the mesh, a via conducts.
    z[nearestLine(ys, yMm) * nx + nearestLine(xs, xMm)] = Infinity;
  }
  return { x, y, z };
}
