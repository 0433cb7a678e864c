import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ABSENT, FOREIGN, fingerprint } from './fingerprint.ts';
import type { Manifest } from './manifest.ts';

/** Seven decimals or more: finer than any length or value that a person would edit. */
const LONG_NUMBER = /(-?\d{1,20}\.\d{7,20}(?:e[-+]?\d+)?)/;
const ROUNDING = 1e-7;

/** A browser's sines and logarithms differ from Node's in their last digits. */
function differOnlyInRounding(one: Uint8Array, other: Uint8Array): boolean {
  const [ones, others] = [one, other].map((bytes) =>
    Buffer.from(bytes).toString('latin1').split(LONG_NUMBER),
  );
  const agrees = (piece: string, i: number) =>
    piece === others[i] || (i % 2 === 1 && Math.abs(Number(piece) - Number(others[i])) < ROUNDING);
  return ones.length === others.length && ones.every(agrees);
}

/** A manifest for a folder that has none: those of its files that are as we would write them. */
export function recognise(folder: string, files: ReadonlyMap<string, Uint8Array> = new Map()): Manifest {
  const known = [...files].flatMap(([path, bytes]) => {
    const hash = fingerprint(folder, path);
    if (hash === ABSENT || hash === FOREIGN) return [];
    return differOnlyInRounding(readFileSync(join(folder, path)), bytes) ? [[path, hash] as const] : [];
  });
  return new Map(known);
}
