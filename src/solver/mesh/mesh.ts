import type { Exit, Structure } from '../../board/layout/board.ts';
import { CAN_WALL_MM, exitsOf, feedHeightMm } from '../../board/layout/board.ts';
import { wavelengthMm } from '../../rf/lines/constants.ts';
import { betweenPlanes } from './between-planes.ts';
import { EDGE_FIT, edgeBiasMm } from './edge-bias.ts';
import { type Axis, featuresOf } from './features.ts';
import type { Frequencies } from './frequencies.ts';
import { gradingOf } from './grading.ts';
import type { Heights } from './heights.ts';
import { heightsFor } from './heights.ts';
import { anchorLines, fillLines, type Sizing } from './mesh-lines.ts';
import { partingMm } from './port-planes.ts';
import { EXITS } from './region.ts';
import { slantedCellMm, slantedSizing } from './slanted-sizing.ts';
import { AXES, isSymmetric, type Mirrors, mirrorsOf } from './symmetry.ts';

/** What ends a mesh: a resistive sheet that stands for open space, a perfect conductor, or a plane of symmetry. */
export type Boundary = 'absorbing' | 'metal' | 'mirror';

/** A mesh stays good for any board whose edges lie within a third of a cell of those that it was made for. */
export interface Mesh extends Heights {
  readonly cellMm: number;
  /** Each axis ends at its mirror, if it has one. */
  readonly xsMm: readonly number[];
  readonly ysMm: readonly number[];
  readonly exits: readonly [Exit, Exit];
  /** The line of each reference plane, on its feed's axis. A mirror in x leaves only the first. */
  readonly portLines: readonly number[];
  /** The low and the high end of x, y and z. */
  readonly boundaries: readonly (readonly [Boundary, Boundary])[];
}

/** The fewest cells in a wavelength along the board, at the top frequency. */
const CELLS_A_WAVE = 16;
/** A feed runs on past its plane for this many substrate heights. */
const FEED_HEIGHTS = 10;
/** A fence that is further than this from every edge lies in no field, and gets no mesh line. */
const FENCE_REACH_MM = 1;

/** The coarsest cell at copper edges that still resolves a board. */
export function coarseCellMm(structure: Structure, { topGhz }: Pick<Frequencies, 'topGhz'>): number {
  const seen = betweenPlanes(structure);
  const spans = AXES.flatMap((axis) => featuresOf(seen, axis).spans.slice(0, 1));
  const straightMm = Math.min(
    0.45 * seen.substrate.heightMm,
    wavelengthMm(topGhz, seen.substrate.epsR) / 40,
    ...spans.map((span) => 0.8 * (span.highMm - span.lowMm)),
    ...seen.vias.filter((via) => !via.isStitching).map((via) => 0.85 * via.drillMm),
  );
  return slantedCellMm(seen, straightMm);
}

/** A mesh with cells of `cellMm` at copper edges. The cells away from them shrink along with it. */
export function meshFor(structure: Structure, frequencies: Frequencies, cellMm: number): Mesh {
  const seen = betweenPlanes(structure);
  const { substrate, ports, housing: { lidMm, pockets, can } = {} } = seen;
  const wallsMm = can ? [can.bottomMm, can.topMm] : seen.housing?.wallsMm;
  const mirrors = mirrorsOf(seen);
  const height = substrate.heightMm;
  const fineness = Math.max(1, coarseCellMm(structure, frequencies) / cellMm);
  const allFeatures = { xMm: featuresOf(seen, 'xMm'), yMm: featuresOf(seen, 'yMm') };
  const grading = gradingOf(frequencies, cellMm, fineness, height, allFeatures.xMm.slanted.length > 0);
  const { graded, boardGrowth, airGrowth, largestMm: largest, airMm } = grading;
  const heights = heightsFor(seen, grading);
  const underTopMm = (heights.plyShares[0].at(-1) ?? 1) * feedHeightMm(seen);
  const biasMm = edgeBiasMm(
    { copperMm: substrate.copperMm, heightMm: (heights.aboveMm[0] + underTopMm) / 2, fit: EDGE_FIT },
    cellMm,
  );
  // Equal cells on both sides of a plane let its current be read as a plain mean.
  const portCell = Math.min(Math.max(cellMm, feedHeightMm(seen) / 2), largest(substrate.epsR, CELLS_A_WAVE));

  const exits = exitsOf(seen);
  const planes = exits.map((exit, n) => ({ ...EXITS[exit], atMm: ports[n][EXITS[exit].along] }));

  const lines = (axis: Axis, moreMm: readonly number[], walls?: readonly number[]) => {
    const own = planes.filter(({ along }) => along === axis);
    const fixed = [
      ...new Set(own.flatMap(({ atMm }) => [atMm - portCell, atMm, atMm + portCell])),
      ...moreMm,
    ];
    // Beyond the copper's edges, each end of the axis holds a feed or open space.
    const [lowEnd, highEnd] = [-1, 1].map((side) =>
      own.some(({ outward }) => outward === side)
        ? { beyondMm: FEED_HEIGHTS * fineness * height, mostMm: largest(substrate.epsR, 8) }
        : { beyondMm: airMm, mostMm: largest(substrate.epsR, walls ? 10 : 3) },
    );
    const features = allFeatures[axis];
    const [first, last] = [walls?.[0], mirrors[axis] ?? walls?.[1]];
    const ends = [first, last].filter((each) => each !== undefined);
    const limits = [first ?? -Infinity, last ?? Infinity] as const;
    const kept = fixed.filter((at) => at < limits[1]);
    const sharp = [...features.cornersMm, ...features.vias.map((via) => via.atMm)];
    const slanted = slantedSizing(seen, features, axis, grading);
    const reach = [...fixed, ...sharp, ...slanted.endsMm];
    const [low, high] = [Math.min(...reach), Math.max(...reach)];
    const fencesMm = features.fencesMm.filter(
      (at) =>
        sharp.some((each) => Math.abs(each - at) < FENCE_REACH_MM) &&
        own.every(({ atMm }) => Math.abs(atMm - at) > portCell),
    );
    const anchors = anchorLines({ ...features, fencesMm }, [...kept, ...ends], limits, cellMm, biasMm);
    const sizing: Sizing = (at) => {
      const distance = sharp.reduce((least, each) => Math.min(least, Math.abs(each - at)), Infinity);
      const [mostMm, growth] =
        at < low || at > high
          ? [(at < low ? lowEnd : highEnd).mostMm, airGrowth]
          : [largest(substrate.epsR, CELLS_A_WAVE), boardGrowth];
      return slanted.within(graded(cellMm, distance, mostMm, growth), at, growth);
    };
    const [before, after] = [
      first === undefined ? [low - lowEnd.beyondMm] : [],
      last === undefined ? [high + highEnd.beyondMm] : [],
    ];
    return fillLines([...before, ...anchors, ...after], sizing, slanted.detail);
  };
  // One line in each end wall of a can is enough to close it.
  const endWalls = can ? [can.leftMm - CAN_WALL_MM / 2, can.rightMm + CAN_WALL_MM / 2] : [];
  const partings = [partingMm(seen)].filter((at) => at !== undefined);
  const linesMm = { xMm: lines('xMm', endWalls), yMm: lines('yMm', partings, wallsMm) };
  const closed = (isMetal: unknown): Boundary => (isMetal ? 'metal' : 'absorbing');
  return {
    cellMm,
    xsMm: linesMm.xMm,
    ysMm: linesMm.yMm,
    ...heights,
    exits,
    portLines: planes.map(({ along, atMm }) => linesMm[along].indexOf(atMm)).filter((line) => line >= 0),
    boundaries: [
      ['absorbing', mirrors.xMm === undefined ? 'absorbing' : 'mirror'],
      [closed(wallsMm), mirrors.yMm === undefined ? closed(wallsMm) : 'mirror'],
      [closed(pockets || !heights.belowMm), closed(can || lidMm !== undefined)],
    ],
  };
}

const LINES = { xMm: 'xsMm', yMm: 'ysMm' } as const;

export const mirrorsIn = (mesh: Mesh): Mirrors =>
  Object.fromEntries(
    AXES.filter((_, n) => mesh.boundaries[n][1] === 'mirror').map((axis) => [axis, mesh[LINES[axis]].at(-1)]),
  );

/** The same mesh, carried on past its mirror on an axis. */
export function unfolded(mesh: Mesh, axis: Axis): Mesh {
  const planeMm = mirrorsIn(mesh)[axis];
  if (planeMm === undefined) return mesh;
  const half = mesh[LINES[axis]];
  const whole = [
    ...half,
    ...half
      .toReversed()
      .slice(1)
      .map((at) => 2 * planeMm - at),
  ];
  const [port] = mesh.portLines;
  return {
    ...mesh,
    [LINES[axis]]: whole,
    portLines: axis === 'xMm' ? [port, whole.length - 1 - port] : mesh.portLines,
    boundaries: mesh.boundaries.map(([low, high], n) => [low, AXES[n] === axis ? low : high]),
  };
}

/** A mesh for a board close to its own, without the mirrors that this one lacks. */
export function reuseMesh(mesh: Mesh, seen: Structure): Mesh {
  const mirrors = mirrorsIn(mesh);
  return AXES.filter((axis) => !isSymmetric(seen, axis, mirrors[axis] ?? 0)).reduce(unfolded, mesh);
}
