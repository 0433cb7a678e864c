import { ringsOf } from '../geometry/polygons.ts';
import type { Polygon } from '../geometry/shapes.ts';
import { edgeBiasMm, edgeLoading, edgeLossFactor } from './edge-bias.ts';
import { insetRing } from './inset-ring.ts';
import type { Lattice } from './lattice.ts';
import { cellAt, rasterise } from './rasterise.ts';

/**
 * What one side's copper does to the lattice, each at `j * counts[0] + i`: a factor on the capacitance of the
 * edges along x, y and z, and on the reluctance of the faces. It is 1 in the open and infinite in copper.
 */
export interface CopperLoading {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly face: Float64Array;
  /** How fast a face's inductance grows, per mm, as the copper's surface recedes (Wheeler's rule). */
  readonly recession: Float64Array;
}

/** The cell size at a place, blended between cells so that it has no steps. */
function cellSizeAt(lines: readonly number[], at: number): number {
  const cell = cellAt(lines, at);
  const width = (n: number) => lines[n + 1] - lines[n];
  const offset = Math.max(-0.5, Math.min(0.5, (at - lines[cell]) / width(cell) - 0.5));
  const neighbour = width(cell + Math.sign(offset)) || width(cell);
  return width(cell) + Math.abs(offset) * (neighbour - width(cell));
}

export function copperLoading(lattice: Lattice, polygons: readonly Polygon[]): CopperLoading {
  const { mesh, substrate, edgeHeightMm, counts, spacing } = lattice;
  const [nx, ny] = counts;
  const bias = (lines: readonly number[], at: number) =>
    edgeBiasMm(substrate, Math.min(cellSizeAt(lines, at), 1.5 * mesh.cellMm), edgeHeightMm);
  const rings = ringsOf(polygons).map((ring) =>
    insetRing(ring, ({ xMm, yMm }) => ({ xMm: bias(mesh.xsMm, xMm), yMm: bias(mesh.ysMm, yMm) })),
  );
  const covered = rasterise(rings, mesh.xsMm, mesh.ysMm);
  const load = (share: number, acrossMm: number) =>
    share < 1e-9 ? 1 : edgeLoading(share, substrate.copperMm, acrossMm, edgeHeightMm);

  const [x, y, z, face] = [0, 1, 2, 3].map(() => new Float64Array(nx * ny).fill(1));
  const recession = new Float64Array(nx * ny);
  for (let j = 0; j < ny - 1; j++) {
    for (let i = 0, at = j * nx; i < nx - 1; i++, at++) {
      const share = covered.area[at];
      if (share < 1e-9) continue;
      const [dx, dy] = [spacing[0].cell[i], spacing[1].cell[j]];
      const facingX = Math.abs(covered.y[at + 1] - covered.y[at]) + 1e-9;
      const facingY = Math.abs(covered.x[at + nx] - covered.x[at]) + 1e-9;
      const acrossMm = (facingX * dx + facingY * dy) / (facingX + facingY);
      const loading = load(share, acrossMm);
      face[at] = loading;
      // The update stays stable only if each edge of a face is loaded at least as much as the face.
      x[at] = Math.max(x[at], loading, load(covered.x[at], dx));
      x[at + nx] = Math.max(x[at + nx], loading, load(covered.x[at + nx], dx));
      y[at] = Math.max(y[at], loading, load(covered.y[at], dy));
      y[at + 1] = Math.max(y[at + 1], loading, load(covered.y[at + 1], dy));
      if (loading === Infinity) continue;
      const slope = (loading - 1) / (share * (1 - share) * loading * acrossMm);
      // A corner's cell holds only part of a cell's length of edge.
      recession[at] =
        slope * Math.min(1, facingX + facingY) * edgeLossFactor(substrate.copperMm, acrossMm, edgeHeightMm);
    }
  }
  for (let at = 0; at < nx * ny; at++) {
    if (x[at] === Infinity) z[at] = z[at + 1] = Infinity;
    if (y[at] === Infinity) z[at] = z[at + nx] = Infinity;
  }
  return { x, y, z, face, recession };
}
