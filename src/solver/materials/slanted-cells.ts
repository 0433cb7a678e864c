// Cells that a slanted copper edge cuts. As in Dey and Mittra's scheme (1997), the face is loaded by the share of its
// area that is covered, and each mesh edge by the share of its own length. Loading all four edges like the face is
// harmless beside a straight edge, where the outer one holds no field, but slows a wave along a slanted one.

import { along, edgesOf } from '../../base/geometry/plane-geometry.ts';
import type { Ring } from '../../base/geometry/shapes.ts';
import { total } from '../../base/maths/numerics.ts';
import { edgeLoading, edgeLossFactor, type Foil, sizeAcrossMm } from '../mesh/edge-bias.ts';
import type { Lattice } from '../mesh/lattice.ts';
import { cellAt, isSlanted, type Raster, splitAtLines } from '../mesh/rasterise.ts';
import { COURANT } from '../mesh/time-step.ts';

/** One of a cell's four mesh edges. */
interface Side {
  readonly axis: 'x' | 'y';
  readonly at: number;
  readonly covered: number;
  /** How far the copper's edge must move to cover all of it. */
  readonly depthMm: number;
  /** The cell on its other side. */
  readonly beyond: number;
  /** The face's reluctance over this edge's capacitance, before any loading. */
  readonly stiffness: number;
}

export interface SlantedCell {
  /** At `j * counts[0] + i`. */
  readonly at: number;
  readonly covered: number;
  /** The cell's size across the copper's edge. */
  readonly acrossMm: number;
  /** The length of copper edge over the cell's area. */
  readonly rimPerMm: number;
  readonly sides: readonly Side[];
}

/** By their places. Rings are as the lattice sees them, and `covered` is their raster. */
export function slantedCells(
  { mesh: { xsMm, ysMm }, counts: [nx], spacing: [alongX, alongY] }: Lattice,
  rings: readonly Ring[],
  covered: Raster,
): Map<number, SlantedCell> {
  const reaches = new Map<number, [number, number]>();
  for (const piece of rings.flatMap((ring) => edgesOf(splitAtLines(ring, xsMm, ysMm))).filter(isSlanted)) {
    const { xMm, yMm } = along(piece, 0.5);
    const [i, j] = [cellAt(xsMm, xMm), cellAt(ysMm, yMm)];
    if (xMm < xsMm[i] || xMm > xsMm[i + 1] || yMm < ysMm[j] || yMm > ysMm[j + 1]) continue;
    const [x, y] = reaches.get(j * nx + i) ?? [0, 0];
    const { from, to } = piece;
    reaches.set(j * nx + i, [x + Math.abs(to.xMm - from.xMm), y + Math.abs(to.yMm - from.yMm)]);
  }
  const cells = new Map<number, SlantedCell>();
  for (const [at, reach] of reaches) {
    if (covered.area[at] < 1e-9 || covered.area[at] > 1 - 1e-12) continue;
    const [i, j] = [at % nx, Math.floor(at / nx)];
    const [dx, dy] = [alongX.cell[i], alongY.cell[j]];
    // Any straight edge in the cell counts too.
    const runMm = Math.max(reach[0], dx * Math.abs(covered.x[at + nx] - covered.x[at]));
    const riseMm = Math.max(reach[1], dy * Math.abs(covered.y[at + 1] - covered.y[at]));
    const lengthMm = Math.hypot(runMm, riseMm);
    const normal = { xMm: riseMm / lengthMm, yMm: runMm / lengthMm };
    const sides = [0, 1].flatMap((far): Side[] => [
      {
        axis: 'x',
        at: at + far * nx,
        covered: covered.x[at + far * nx],
        depthMm: normal.xMm * dx,
        beyond: far ? at + nx : at - nx,
        stiffness: 1 / (dy * alongY.dual[j + far]),
      },
      {
        axis: 'y',
        at: at + far,
        covered: covered.y[at + far],
        depthMm: normal.yMm * dy,
        beyond: far ? at + 1 : at - 1,
        stiffness: 1 / (dx * alongX.dual[i + far]),
      },
    ]);
    const rimPerMm = lengthMm / (dx * dy);
    cells.set(at, {
      at,
      covered: Math.min(covered.area[at], 0.999),
      rimPerMm,
      sides,
      acrossMm: sizeAcrossMm(normal, dx, dy),
    });
  }
  return cells;
}

/** Loads a cell's mesh edges, with the copper's rim drawn back by `backMm`. */
export function loadSlanted(
  { sides, acrossMm }: SlantedCell,
  foil: Foil,
  x: Float64Array,
  y: Float64Array,
  backMm: number,
): void {
  for (const { axis, at, covered, depthMm } of sides) {
    if (covered < 1e-9) continue;
    // A rim that is drawn forward never fills its edge, which would make metal of it.
    const share = covered > 0.999 ? 1 : Math.min(covered - backMm / depthMm, (1 + covered) / 2, 0.999);
    const values = axis === 'x' ? x : y;
    values[at] = Math.max(values[at], edgeLoading(foil, share, acrossMm));
  }
}

/** The loading of a cell's face. */
export const faceLoading = ({ covered, acrossMm }: SlantedCell, foil: Foil): number =>
  edgeLoading(foil, covered, acrossMm);

/** How fast the reciprocal of that grows, per mm, as the copper's surface recedes. */
export function faceOpening(cell: SlantedCell, foil: Foil): number {
  const { covered, rimPerMm, acrossMm } = cell;
  const loading = faceLoading(cell, foil);
  const slope = (loading - 1) / (covered * (1 - covered) * loading ** 2);
  return slope * rimPerMm * edgeLossFactor(foil, acrossMm);
}

/**
 * Keeps the time step. The bare lattice is stable, so it is enough that what the copper adds is stable alone: a face's
 * added reluctance must not ring, with its edges' added capacitances in series, faster than the step allows.
 * The least loaded edges are raised first, as they hold little field. None is raised past the most loaded, which sets
 * the potential beside the copper: the face, then nearly shut, is opened instead (Benkler, Chavannes and Kuster, 2006).
 */
export function keepStable(
  { stepMm }: Lattice,
  cells: ReadonlyMap<number, SlantedCell>,
  loading: Readonly<Record<'x' | 'y' | 'face', Float64Array>>,
): void {
  const fastest = ((COURANT * 2) / stepMm) ** 2;
  const changes = [...cells.values()].map(({ at, sides }) => {
    const own = loading.face[at] - 1;
    const open = sides
      .filter((side) => loading[side.axis][side.at] < Infinity)
      .map((side) => {
        // Two faces share an edge's capacitance. One that a straight edge cuts counts on half of it.
        const other = (loading.face[side.beyond] ?? 1) - 1;
        const share = other === 0 || cells.has(side.beyond) ? own / (own + other) : 0.5;
        return { ...side, added: share * (loading[side.axis][side.at] - 1) };
      })
      .sort((a, b) => a.added - b.added);
    const stiffnessOf = (count: number) => total(open.slice(0, count).map((side) => side.stiffness));
    let floor = (stiffnessOf(open.length) * own) / fastest;
    for (let raised = open.length - 1; raised >= 0 && floor < open[raised].added; raised--) {
      const spare = fastest / own - total(open.slice(raised).map((side) => side.stiffness / side.added));
      floor = stiffnessOf(raised) / spare;
    }
    floor = Math.min(floor, Math.max(0, ...open.map((side) => loading[side.axis][side.at] - 1)));
    const series = total(open.map((side) => side.stiffness / Math.max(floor, side.added)));
    return { at, open, floor, face: open.length > 0 ? 1 + Math.min(own, fastest / series) : Infinity };
  });
  for (const { at, open, floor, face } of changes) {
    loading.face[at] = face;
    for (const side of open) loading[side.axis][side.at] += Math.max(0, floor - side.added);
  }
}
