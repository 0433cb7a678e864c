import type { CopperLayer, Side, Structure } from '../../board/layout/board.ts';
import type { Dielectric, Mask, Substrate } from '../../rf/lines/line-model.ts';
import { EDGE_FIT, type Foil } from './edge-bias.ts';
import type { Mesh } from './mesh.ts';
import { widthsOf } from './mesh-lines.ts';
import { pliesOf } from './plies.ts';
import { portPlanesOf } from './port-planes.ts';
import { type Spacing, stableStepMm } from './time-step.ts';

export const ELECTRIC = ['Ex', 'Ey', 'Ez'] as const;
export const MAGNETIC = ['Hx', 'Hy', 'Hz'] as const;

export type Component = (typeof ELECTRIC | typeof MAGNETIC)[number];

export const isMagnetic = (component: Component): boolean => component[0] === 'H';

/** 0, 1 or 2 for x, y or z. */
export const axisOf = (component: Component): number => 'xyz'.indexOf(component[1]);

/** One field value: the voltage along a cell's edge, or the like across its face. */
export interface Site {
  readonly component: Component;
  readonly i: number;
  readonly j: number;
  readonly k: number;
}

/** A value for every site of one component at one k, each at `j * counts[0] + i`. */
export interface Sheet {
  readonly component: Component;
  readonly k: number;
  readonly values: Float64Array;
}

/** A dielectric, and the share of each electric component's cell that it fills, by axis and then by k. */
export interface Filling extends Dielectric {
  readonly shares: readonly (readonly number[])[];
}

/** A mesh as a network of capacitors along its edges and inductors across its faces, before any copper. */
export interface Lattice {
  readonly mesh: Mesh;
  readonly substrate: Substrate;
  readonly counts: readonly [number, number, number];
  readonly spacing: readonly [Spacing, Spacing, Spacing];
  /** The layer of cells that each side's copper fills. A solid ground lies below the lattice, at -1. */
  readonly copperLayer: Readonly<Record<Side, number>>;
  /** The plane of each inner layer, from the top down. */
  readonly innerPlanes: readonly number[];
  /** The top copper, with the mean height of the cells above and below it. */
  readonly foil: Foil;
  /** A site's capacitance in a vacuum, or its inductance, is the product of three factors: at i, j and k. 0 marks no site. */
  readonly factors: Readonly<Record<Component, readonly (readonly number[])[]>>;
  /** Each ply from the top down, and then any mask. */
  readonly fillings: readonly Filling[];
  readonly stepMm: number;
}

/**
 * The part of each cell that belongs to its low node. Where cells grow, a cell is parted at the middle of a smooth
 * map of the lines, short of its own middle. Dual cells are then the geometric means of their neighbours, and a
 * graded mesh holds a decaying field almost exactly (Ingerman, Druskin and Knizhnerman, 2000).
 */
const lowParts = (widths: readonly number[]): number[] =>
  widths.map((width, n) => {
    const growth = (widths[n + 1] ?? width) / (widths[n - 1] ?? width);
    return width / (1 + growth ** 0.25);
  });

/** Sums a density over each node's dual cell. */
const aroundNodes = (widths: readonly number[], lows: readonly number[], density = (_cell: number) => 1) =>
  [...widths, 0].map(
    (_, n) => (lows[n] ?? 0) * density(n) + (n > 0 ? (widths[n - 1] - lows[n - 1]) * density(n - 1) : 0),
  );

const spacingOf = (widths: readonly number[], lows: readonly number[]): Spacing => ({
  cell: [...widths, 0],
  dual: aroundNodes(widths, lows),
  low: [...lows, 0],
});

/**
 * Solder mask is far thinner than a cell. A field along the board exists only off the copper, where the mask lies on
 * the laminate, in parallel with the air. An upright field crosses the mask and the air in series.
 */
function maskFilling(mask: Mask, copperMm: number, top: number, { cell, dual }: Spacing): Filling {
  const { epsR, lossTangent, thicknessMm, overCopperMm } = mask;
  const lowerMm = Math.min(thicknessMm, copperMm / 2);
  const along = dual.map((width, k) => Math.min(1, ([lowerMm, thicknessMm - lowerMm][k - top] ?? 0) / width));
  const upright = cell.map((height, k) => {
    const share = height && Math.min(1, ([thicknessMm, overCopperMm][k - top] ?? 0) / height);
    return share / (share + epsR * (1 - share));
  });
  return { epsR, lossTangent, shares: [along, along, upright] };
}

/**
 * Of a structure as `betweenPlanes` gives it. `instantEpsR` is the permittivity that a dielectric has within one
 * time step. A vacuum's is safe for any.
 */
export function latticeOf(
  mesh: Mesh,
  seen: Pick<Structure, 'substrate' | 'layers'>,
  instantEpsR: (dielectric: Dielectric) => number = () => 1,
): Lattice {
  const { substrate } = seen;
  const plies = pliesOf(seen);
  const upward = plies
    .map(({ heightMm }, n) => mesh.plyShares[n].map((share) => share * heightMm))
    .toReversed();
  const inside = upward.flat();
  const [xSpacing, ySpacing] = [mesh.xsMm, mesh.ysMm].map(widthsOf).map((widths, axis) => {
    // A port reads its current as the plain mean of the cells on either side.
    const atPorts = portPlanesOf(mesh).flatMap(({ along, line }) => (along === axis ? [line - 1, line] : []));
    return spacingOf(
      widths,
      lowParts(widths).map((part, n) => (atPorts.includes(n) ? widths[n] / 2 : part)),
    );
  });
  const under = mesh.belowMm ? [mesh.belowMm.toReversed(), [substrate.copperMm]] : [];
  const stack = [...under, ...upward, [substrate.copperMm], mesh.aboveMm];
  const [heights, lowHeights] = [stack.flat(), stack.flatMap(lowParts)];
  const spacing = [xSpacing, ySpacing, spacingOf(heights, lowHeights)] as const;
  const copperLayer = { bottom: under.flat().length - 1, top: under.flat().length + inside.length };
  const edgeHeightMm = (mesh.aboveMm[0] + inside[inside.length - 1]) / 2;
  const z = spacing[2];

  const planes = [...plies.keys(), plies.length].map(
    (n) => copperLayer.top - mesh.plyShares.slice(0, n).flat().length,
  );
  const fillings = plies.map(({ epsR, lossTangent }, n): Filling => {
    const inLayer = z.cell.map((_, k) => (k >= planes[n + 1] && k < planes[n] ? 1 : 0));
    const inPlane = aroundNodes(heights, lowHeights, (k) => inLayer[k]).map((each, k) => each / z.dual[k]);
    return { epsR, lossTangent, shares: [inPlane, inPlane, inLayer] };
  });
  if (substrate.mask) fillings.push(maskFilling(substrate.mask, substrate.copperMm, copperLayer.top, z));
  // The thin copper layers would set the time step. Beside a sheet the magnetic field is almost upright,
  // so these layers can be given more inductance along the sheet at little cost.
  const eased = z.cell.map((cell, k) =>
    k === copperLayer.top || k === copperLayer.bottom ? Math.max(cell, 0.4 * edgeHeightMm) : cell,
  );

  const factor = (component: Component, axis: number): readonly number[] => {
    const { cell, dual } = spacing[axis];
    const along = axisOf(component) === axis;
    if (isMagnetic(component)) return along ? dual.map((each) => 1 / each) : axis === 2 ? eased : cell;
    return along ? cell.map((each) => each && 1 / each) : dual;
  };
  const factors = Object.fromEntries(
    [...ELECTRIC, ...MAGNETIC].map((each) => [each, [0, 1, 2].map((axis) => factor(each, axis))]),
  ) as Record<Component, (readonly number[])[]>;
  const instant = fillings.map(instantEpsR);
  const [level, upright] = (['Ex', 'Ez'] as const).map((component) =>
    z.cell.map((_, k) => permittivityOf({ fillings }, component, k, instant)),
  );
  return {
    mesh,
    substrate,
    counts: [mesh.xsMm.length, mesh.ysMm.length, z.cell.length],
    spacing,
    copperLayer,
    innerPlanes: planes.slice(1, -1),
    foil: { copperMm: substrate.copperMm, heightMm: edgeHeightMm, fit: EDGE_FIT },
    factors,
    fillings,
    stepMm: stableStepMm(spacing, { inductances: eased, level, upright, foils: Object.values(copperLayer) }),
  };
}

export const cellsOf = ({ counts }: Lattice): number => counts[0] * counts[1] * counts[2];

export const substrateLayers = ({ copperLayer }: Lattice): number[] =>
  Array.from({ length: copperLayer.top - copperLayer.bottom - 1 }, (_, n) => copperLayer.bottom + 1 + n);

/** The relative permittivity that an electric component meets at a k. `epsRs` has one for each filling. */
export const permittivityOf = (
  { fillings }: Pick<Lattice, 'fillings'>,
  component: Component,
  k: number,
  epsRs?: readonly number[],
): number =>
  fillings.reduce(
    (sum, { epsR, shares }, n) => sum + ((epsRs?.[n] ?? epsR) - 1) * shares[axisOf(component)][k],
    1,
  );

/** The planes of a copper layer's lower and upper face. They are one for an inner layer. */
export function facesOf({ copperLayer, innerPlanes }: Lattice, layer: CopperLayer): [number, number] {
  if (layer === 'top' || layer === 'bottom') return [copperLayer[layer], copperLayer[layer] + 1];
  const k = innerPlanes[Number(layer.replace('inner', '')) - 1];
  return [k, k];
}

/** The boundaries along y and z that an electric component lies in, each with the depth of its cell there. */
export function boundariesAt({ mesh, counts, spacing }: Lattice, component: Component, j: number, k: number) {
  return [j, k].flatMap((n, at) => {
    const axis = at + 1;
    const end = [0, counts[axis] - 1].indexOf(n);
    if (end < 0 || axis === axisOf(component)) return [];
    return [{ kind: mesh.boundaries[axis][end], depthMm: spacing[axis].dual[n] }];
  });
}
