import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ABSENT, FOREIGN, fingerprint } from './fingerprint.ts';

/**
 * Our record of what we wrote: SHA-256 by relative path, stored in the format of `sha256sum`.
 * Anyone may have edited it, so a path counts only where its file matches.
 */
export type Manifest = ReadonlyMap<string, string>;

export function readManifest(folder: string, name: string): Manifest {
  if ([ABSENT, FOREIGN].includes(fingerprint(folder, name))) return new Map();
  const lines = readFileSync(join(folder, name), 'utf8').matchAll(/^([0-9a-f]{64}) {2}(.+)$/gm);
  return new Map(Array.from(lines, ([, hash, path]) => [path, hash]));
}

export const manifestBytes = (manifest: Manifest): Uint8Array =>
  Buffer.from(Array.from(manifest, ([path, hash]) => `${hash}  ${path}\n`).join(''));
