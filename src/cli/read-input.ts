import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../spec/input-error.ts';
import { fileError } from './file-error.ts';

const CHUNK_BYTES = 1 << 20;

/** A file's bytes. It stops at the limit, so a huge file or an endless pipe is refused at once. */
export function readInput(path: string, mostBytes: number): Uint8Array {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= mostBytes; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(file, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
  } catch (error) {
    throw fileError(`Cannot read ${path}`, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  const limit = mostBytes < 1e6 ? `${mostBytes / 1024} KiB` : `${Math.floor(mostBytes / 1e6)} MB`;
  throw new InputError(`${path} is too large: the limit is ${limit}. Is it the right file?`);
}
