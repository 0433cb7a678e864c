// The longest stable time step is 2 / ω of the lattice's fastest mode. A stiffness here is such an ω².

/** The time step over the longest that is stable. */
export const COURANT = 0.99;

/** Along one axis, per node: the cell that follows it (0 for the last), the dual cell around it, and their overlap. */
export interface Spacing {
  readonly cell: readonly number[];
  readonly dual: readonly number[];
  readonly low: readonly number[];
}

/** What fills each layer of cells, by k. */
interface Layers {
  /** The height that sets the inductance of its upright faces. */
  readonly inductances: readonly number[];
  /** The relative permittivity for a field along the board, and for an upright one. */
  readonly level: readonly number[];
  readonly upright: readonly number[];
  /** The layers that copper fills, in which no upright face is cut. */
  readonly foils: readonly number[];
}

/**
 * The largest eigenvalue of a chain of masses, by bisection on its Sturm sequence. Spring `link(n)` joins
 * mass n to the one before it, and `own(n)` holds it to its place.
 */
function stiffness(masses: readonly number[], link: (n: number) => number, own = (_n: number) => 0): number {
  let [low, high] = [0, Math.max(...masses.map((mass, n) => (own(n) + 2 * (link(n) + link(n + 1))) / mass))];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    let pivot = Infinity;
    const above = masses.every((mass, n) => {
      pivot = middle * mass - own(n) - link(n) - link(n + 1) - link(n) ** 2 / pivot;
      return pivot > 0;
    });
    [low, high] = above ? [low, middle] : [middle, high];
  }
  return high;
}

const acrossCells = (widths: readonly number[]) => (n: number) => (widths[n - 1] ? 1 / widths[n - 1] : 0);

export function stableStepMm(
  [x, y, z]: readonly [Spacing, Spacing, Spacing],
  { inductances, level, upright, foils }: Layers,
): number {
  // The modes of a layered medium separate: those with no Ez, and those with no Hz, are each a chain along z.
  const inPlane = stiffness(x.dual, acrossCells(x.cell)) + stiffness(y.dual, acrossCells(y.cell));
  const capacitances = z.dual.map((width, k) => width * level[k]);
  const transverseElectric = stiffness(capacitances, acrossCells(inductances), (k) => inPlane * z.dual[k]);
  const transverseMagnetic = stiffness(
    inductances.slice(0, -1),
    (k) => 1 / capacitances[k],
    (k) => (inPlane * z.cell[k]) / upright[k],
  );
  // A face that metal almost fills acts alone, without its neighbours to slow it.
  const [alongX, alongY] = [x, y].map(({ cell }) => 4 / Math.min(...cell.slice(0, -1)) ** 2);
  const loneUpright = z.cell.map((height, k) =>
    height > 0 && !foils.includes(k)
      ? Math.max(alongX, alongY) / upright[k] + 4 / height ** 2 / Math.min(level[k], level[k + 1])
      : 0,
  );
  const lone = Math.max(alongX + alongY, ...loneUpright);
  return (COURANT * 2) / Math.sqrt(Math.max(transverseElectric, transverseMagnetic, lone));
}
