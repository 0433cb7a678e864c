import type { Side } from '../layout/board.ts';
import type { Substrate } from '../lines/line-model.ts';
import { type Component, isMagnetic } from './memory-map.ts';
import type { Mesh } from './mesh.ts';
import { widthsOf } from './mesh-lines.ts';

/** Along one axis, per node: the cell that follows it (0 for the last) and the dual cell around it. */
interface Spacing {
  readonly cell: readonly number[];
  readonly dual: readonly number[];
}

/** A mesh as a network of capacitors along its edges and inductors across its faces, before any copper. */
export interface Lattice {
  readonly mesh: Mesh;
  readonly substrate: Substrate;
  readonly counts: readonly [number, number, number];
  readonly spacing: readonly [Spacing, Spacing, Spacing];
  /** The layer of cells that each side's copper fills. The substrate lies between the two. */
  readonly copperLayer: Readonly<Record<Side, number>>;
  /** The mean height of the cells above and below a side's copper. */
  readonly edgeHeightMm: number;
  /** A site's capacitance or inductance is the product of these three, at its i, j and k. 0 marks no site. */
  readonly factors: readonly (readonly [readonly number[], readonly number[], readonly number[]])[];
  /** The relative permittivity that each electric component meets at each k. */
  readonly permittivity: readonly (readonly number[])[];
  readonly stepMm: number;
}

const aroundNodes = (cells: readonly number[]) => cells.map((cell, n) => (cell + (cells[n - 1] ?? 0)) / 2);

function spacingOf(widths: readonly number[]): Spacing {
  const cell = [...widths, 0];
  return { cell, dual: aroundNodes(cell) };
}

/** The largest eigenvalue of the second difference along an axis, by bisection on its Sturm sequence. */
function stiffness({ cell, dual }: Spacing): number {
  const link = (n: number) => (cell[n] ? 1 / cell[n] : 0);
  let [low, high] = [0, Math.max(...dual.map((width, n) => (2 * (link(n) + link(n - 1))) / width))];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    let pivot = 1;
    const above = dual.every((width, n) => {
      pivot = middle * width - link(n) - link(n - 1) - link(n - 1) ** 2 / pivot;
      return pivot > 0;
    });
    [low, high] = above ? [low, middle] : [middle, high];
  }
  return high;
}

export function latticeOf(mesh: Mesh, substrate: Substrate): Lattice {
  const inside = mesh.substrateShares.map((share) => share * substrate.heightMm);
  const heights = [
    ...mesh.airMm.toReversed(),
    substrate.copperMm,
    ...inside,
    substrate.copperMm,
    ...mesh.airMm,
  ];
  const spacing = [
    spacingOf(widthsOf(mesh.xsMm)),
    spacingOf(widthsOf(mesh.ysMm)),
    spacingOf(heights),
  ] as const;
  const copperLayer = { bottom: mesh.airMm.length, top: mesh.airMm.length + inside.length + 1 };
  const edgeHeightMm = (mesh.airMm[0] + inside[0]) / 2;
  const z = spacing[2];

  const inLayer = z.cell.map((_, k) => (k > copperLayer.bottom && k < copperLayer.top ? substrate.epsR : 1));
  const inPlane = aroundNodes(z.cell.map((cell, k) => cell * inLayer[k])).map((each, k) => each / z.dual[k]);
  const permittivity = [inPlane, inPlane, inLayer];
  // The thin copper layers would set the time step. Beside a sheet the magnetic field is almost upright,
  // so these layers can be given more inductance along the sheet at little cost.
  const eased = z.cell.map((cell, k) =>
    k === copperLayer.top || k === copperLayer.bottom ? Math.max(cell, 0.4 * edgeHeightMm) : cell,
  );

  const factor = (component: Component, axis: number): number[] => {
    const { cell, dual } = spacing[axis];
    const along = component % 3 === axis;
    if (isMagnetic(component)) return along ? dual.map((each) => 1 / each) : [...(axis === 2 ? eased : cell)];
    const plain = along ? cell.map((each) => each && 1 / each) : dual;
    return plain.map((each, n) => each * (axis === 2 ? permittivity[component][n] : 1));
  };
  const components: Component[] = [0, 1, 2, 3, 4, 5];
  const whole = stiffness(spacing[0]) + stiffness(spacing[1]) + stiffness({ cell: eased, dual: z.dual });
  // A cell that copper almost fills acts alone, without its neighbours to slow it.
  const lone = [mesh.xsMm, mesh.ysMm].reduce((sum, lines) => sum + 4 / Math.min(...widthsOf(lines)) ** 2, 0);
  return {
    mesh,
    substrate,
    counts: [mesh.xsMm.length, mesh.ysMm.length, z.cell.length],
    spacing,
    copperLayer,
    edgeHeightMm,
    factors: components.map((each) => [factor(each, 0), factor(each, 1), factor(each, 2)]),
    permittivity,
    stepMm: (0.99 * 2) / Math.sqrt(Math.max(whole, lone)),
  };
}

export const substrateLayers = ({ copperLayer }: Lattice): number[] =>
  Array.from({ length: copperLayer.top - copperLayer.bottom - 1 }, (_, n) => copperLayer.bottom + 1 + n);
