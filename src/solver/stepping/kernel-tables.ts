// Packs a lattice and what fills it as `memory-map.ts` describes. Equal rows are stored once, to stay in the cache.

import { BLOCK_WORDS, HEADER, type MemoryMap, memoryMap, wordInRow, wordOf } from '../kernel/memory-map.ts';
import type { LossySheet } from '../materials/losses.ts';
import type { Medium } from '../materials/media.ts';
import {
  boundariesAt,
  type Component,
  ELECTRIC,
  isMagnetic,
  type Lattice,
  MAGNETIC,
  permittivityOf,
  type Sheet,
} from '../mesh/lattice.ts';
import type { FieldJob } from './engine.ts';

export interface Contents {
  readonly loadings: readonly Sheet[];
  readonly losses: readonly LossySheet[];
  /** Of each filling, without its Debye poles. */
  readonly epsRs: readonly number[];
  /** The decay factor, per step, at the low or the high end of x. */
  endDecay(end: number, component: 'Ey' | 'Ez', j: number, k: number): number;
  readonly stepsPerLossUpdate: number;
}

function isSame(one: Uint32Array, other: Uint32Array): boolean {
  if (one.length !== other.length) return false;
  for (let n = 0; n < one.length; n++) if (one[n] !== other[n]) return false;
  return true;
}

/** A row to fill and store again and again, with the word of each node's first value. */
function scratchRow(map: MemoryMap, blockWords: number) {
  const words = new Uint32Array(map.blocksInRow * blockWords);
  const places = Array.from({ length: map.counts[0] }, (_, i) => wordInRow(map, 0, i, blockWords));
  return { words, numbers: new Float32Array(words.buffer), places };
}

/** Hands out byte addresses for copies of runs of words, and the same address for the same words. */
function heapFrom(firstWord: number) {
  const parts: Uint32Array[] = [];
  const known = new Map<number, { words: Uint32Array; address: number }[]>();
  let end = firstWord;
  return {
    parts,
    endWord: () => end,
    store(words: Uint32Array): number {
      let hash = 0;
      for (let n = 0; n < words.length; n++) hash = (Math.imul(hash, 31) + words[n] + (hash >>> 17)) | 0;
      const alike = known.get(hash) ?? [];
      const same = alike.find((each) => isSame(each.words, words));
      if (same) return same.address;
      const [address, copy] = [4 * end, words.slice()];
      known.set(hash, [...alike, { words: copy, address }]);
      parts.push(copy);
      end += words.length;
      return address;
    },
  };
}

type Heap = ReturnType<typeof heapFrom>;

/** The decay factor of an electric value, per step. An absorbing boundary is a resistive sheet, matched to a plane wave. */
export function boundaryDecay(
  lattice: Lattice,
  component: Component,
  j: number,
  k: number,
  epsRs: readonly number[],
) {
  const speed = 1 / Math.sqrt(permittivityOf(lattice, component, k, epsRs));
  const rates = boundariesAt(lattice, component, j, k).map(
    ({ kind, depthMm }) => ({ absorbing: speed / depthMm, metal: Infinity, mirror: 0 })[kind],
  );
  return 1 / rates.reduce((sum, rate) => sum + lattice.stepMm * rate, 1);
}

function headersOf(lattice: Lattice, map: MemoryMap, heap: Heap, contents: Contents): Uint32Array {
  const { counts, factors, stepMm } = lattice;
  const [nx, ny, nz] = counts;
  const headers = new Uint32Array(ny * nz * HEADER.words);
  const numbers = new Float32Array(headers.buffer);
  const row = scratchRow(map, BLOCK_WORDS);
  /** The address of a row's gains, or 0 if none of it can change. */
  const gainsAt = (components: readonly Component[], sheets: (Float64Array | undefined)[], j: number) => {
    row.words.fill(0);
    let isLive = false;
    for (const [axis, component] of components.entries()) {
      const [plain, values, isFace] = [factors[component][0], sheets[axis], isMagnetic(component)];
      const offset = wordInRow(map, axis, 0);
      for (let i = 0; i < nx; i++) {
        const loading = values ? values[j * nx + i] : 1;
        if (plain[i] === 0 || loading === Infinity) continue;
        row.numbers[row.places[i] + offset] = isFace ? loading / plain[i] : 1 / (plain[i] * loading);
        isLive = true;
      }
    }
    return isLive ? heap.store(row.words) : 0;
  };

  for (const [components, part] of [
    [ELECTRIC, HEADER.electric],
    [MAGNETIC, HEADER.magnetic],
  ] as const) {
    const open = gainsAt(components, [], 0);
    for (let k = 0; k < nz; k++) {
      const sheets = components.map(
        (component) => contents.loadings.find((each) => each.component === component && each.k === k)?.values,
      );
      for (let j = 0; j < ny; j++) {
        const header = (j * nz + k) * HEADER.words;
        const isBoundary = j === 0 || j === ny - 1 || k === 0 || k === nz - 1;
        let isStill = true;
        for (const [axis, component] of components.entries()) {
          const across = factors[component][1][j] * factors[component][2][k];
          const isEdge = !isMagnetic(component);
          const decay = isEdge && isBoundary ? boundaryDecay(lattice, component, j, k, contents.epsRs) : 1;
          const epsR = isEdge ? permittivityOf(lattice, component, k, contents.epsRs) : 1;
          numbers[header + part + 1 + axis] = across && decay && stepMm / across / epsR;
          if (across && decay) isStill = false;
          if (!isEdge) continue;
          numbers[header + HEADER.absorbs + 1 + axis] = decay;
          if (across && decay > 0 && decay < 1) headers[header + HEADER.absorbs] = 1;
        }
        if (!isStill) headers[header + part] = sheets.some(Boolean) ? gainsAt(components, sheets, j) : open;
        if (part !== HEADER.electric) continue;
        for (const end of [0, 1]) {
          numbers[header + HEADER.ends + 2 * end] = contents.endDecay(end, 'Ey', j, k);
          numbers[header + HEADER.ends + 2 * end + 1] = contents.endDecay(end, 'Ez', j, k);
        }
      }
    }
  }
  return headers;
}

/** A medium that acts once in `intervalMm`, by the bilinear transform. */
function packMedium(medium: Medium, intervalMm: number): Uint32Array {
  const words = new Uint32Array(4 * Math.ceil((1 + 2 * medium.length) / 4));
  const poles = medium.flatMap(({ strength, rate }) =>
    [strength, rate].map((each) => (each * intervalMm) / (1 + (rate * intervalMm) / 2)),
  );
  new Float32Array(words.buffer).set(poles, 1);
  words[0] = medium.length;
  return words;
}

/** For each slab, its electric and then its magnetic lossy rows. Each has its state's size in place of an address. */
function lossyRowsOf(lattice: Lattice, map: MemoryMap, heap: Heap, contents: Contents) {
  const [nx, ny] = lattice.counts;
  const intervalMm = contents.stepsPerLossUpdate * lattice.stepMm;
  const groups: number[][][] = Array.from({ length: 2 * ny }, () => []);
  const { words, numbers: weights, places } = scratchRow(map, 4);
  for (const { component, k, values, medium } of contents.losses) {
    if (medium.length === 0) continue;
    const mediumAt = heap.store(packMedium(medium, intervalMm));
    // One update must not remove more than the whole field.
    const most = 1 / medium.reduce((sum, { strength }) => sum + strength * intervalMm, 0);
    for (let j = 0; j < ny; j++) {
      let isLossy = false;
      for (let i = 0; i < nx; i++) {
        weights[places[i]] = Math.min(most, values[j * nx + i]);
        isLossy ||= weights[places[i]] > 0;
      }
      if (!isLossy) continue;
      const stateBytes = 16 * map.blocksInRow * (medium.length + 1);
      const fieldAt = 4 * wordOf(map, { component, i: 0, j, k });
      groups[2 * j + Number(isMagnetic(component))].push([fieldAt, heap.store(words), stateBytes, mediumAt]);
    }
  }
  return groups;
}

export function kernelTables(
  lattice: Lattice,
  contents: Contents,
): Pick<FieldJob, 'map' | 'tables' | 'memoryWords' | 'lossyRowsAt'> {
  const map = memoryMap(lattice.counts);
  const heap = heapFrom(map.tablesAt + lattice.counts[1] * lattice.counts[2] * HEADER.words);
  const headers = headersOf(lattice, map, heap, contents);
  const groups = lossyRowsOf(lattice, map, heap, contents);

  const tables = new Uint32Array(
    heap.endWord() - map.tablesAt + groups.reduce((sum, group) => sum + 4 * group.length, 0),
  );
  let at = 0;
  const append = (words: ArrayLike<number>) => {
    tables.set(words, at);
    at += words.length;
  };
  for (const part of [headers, ...heap.parts]) append(part);
  let stateAt = 4 * (map.tablesAt + tables.length);
  const lossyRowsAt = new Uint32Array(groups.length + 1).fill(stateAt);
  for (const [n, group] of groups.entries()) {
    lossyRowsAt[n] = 4 * (map.tablesAt + at);
    for (const [fieldAt, weightsAt, stateBytes, mediumAt] of group) {
      append([fieldAt, weightsAt, stateAt, mediumAt]);
      stateAt += stateBytes;
    }
  }
  return { map, tables, memoryWords: stateAt / 4, lossyRowsAt };
}
