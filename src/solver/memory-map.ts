/**
 * The kernel's memory, in 32-bit words.
 *
 * A row runs along x and is cut in four, one part to a SIMD lane, so that a node's neighbours along x lie in
 * the blocks before and after its own. A block holds the x, y and z vectors. The rows at one y make a slab.
 * An empty row follows each slab, and an empty slab lies on either side of each field.
 *
 * Each row has an electric and a magnetic header: the byte address of a row of gains, that of a row of
 * conductor losses (or 0), three scales for the gains, and three shares of the old value to keep.
 */
export interface MemoryMap {
  readonly counts: readonly [number, number, number];
  readonly blocksInRow: number;
  readonly electricAt: number;
  readonly magneticAt: number;
  /** Like the magnetic field: the lagging part of the copper's surface current. */
  readonly laggingAt: number;
  /** The headers, then the rows that they point to. */
  readonly tablesAt: number;
}

export const BLOCK_WORDS = 12;
export const HEADER_WORDS = 8;

/** 0 to 2 are the electric field along x, y and z; 3 to 5 are the magnetic field. */
export type Component = 0 | 1 | 2 | 3 | 4 | 5;

/** One field value: the voltage along a cell's edge, or the like across its face. */
export interface Site {
  readonly component: Component;
  readonly i: number;
  readonly j: number;
  readonly k: number;
}

export const isMagnetic = (component: Component): boolean => component >= 3;

export function memoryMap(counts: readonly [number, number, number]): MemoryMap {
  const blocksInRow = Math.ceil(counts[0] / 4);
  const slab = blocksInRow * BLOCK_WORDS * (counts[2] + 1);
  const field = slab * (counts[1] + 1);
  return {
    counts,
    blocksInRow,
    electricAt: slab,
    magneticAt: slab + field,
    laggingAt: slab + 2 * field,
    tablesAt: slab + 3 * field,
  };
}

export const wordInRow = ({ blocksInRow }: MemoryMap, axis: number, i: number): number =>
  (i % blocksInRow) * BLOCK_WORDS + 4 * axis + Math.floor(i / blocksInRow);

export const wordOf = (map: MemoryMap, { component, i, j, k }: Site): number =>
  (isMagnetic(component) ? map.magneticAt : map.electricAt) +
  (j * (map.counts[2] + 1) + k) * map.blocksInRow * BLOCK_WORDS +
  wordInRow(map, component % 3, i);
