import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../spec/input-error.ts';
import { ABSENT, fingerprint } from './fingerprint.ts';
import { readManifest } from './manifest.ts';

/** Inside the output folder, so that every move stays on one file system. It is also the folder's lock. */
export const STAGING = '.quasilump-staging';

/** The new manifest. It is staged last and moved last, so it is here only while a swap is unfinished. */
export const PENDING = 'pending';

const OUTGOING = 'old-';

export const incomingPath = (folder: string, path: string): string =>
  join(folder, STAGING, `new-${encodeURIComponent(path)}`);

export const outgoingPath = (folder: string, path: string): string =>
  join(folder, STAGING, OUTGOING + encodeURIComponent(path));

function undoSwap(folder: string): void {
  const staging = join(folder, STAGING);
  for (const [path, hash] of readManifest(staging, PENDING)) {
    const staged = incomingPath(folder, path);
    if (!existsSync(staged) && fingerprint(folder, path) === hash) renameSync(join(folder, path), staged);
  }
  for (const name of readdirSync(staging).filter((entry) => entry.startsWith(OUTGOING))) {
    const path = decodeURIComponent(name.slice(OUTGOING.length));
    if (fingerprint(folder, path) !== ABSENT) {
      throw new InputError(
        `A run was cut short in ${folder}, and ${path} is now in the way of the earlier file. Move it away.`,
      );
    }
    mkdirSync(join(folder, path, '..'), { recursive: true });
    renameSync(join(staging, name), join(folder, path));
  }
}

/** Puts the earlier files back if a swap is unfinished, then removes the staging folder. Safe to repeat. */
export function clearStaging(folder: string): void {
  const staging = join(folder, STAGING);
  const stats = lstatSync(staging, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) throw new InputError(`${staging} was not written by quasilump. Move it away.`);
  if (existsSync(join(staging, PENDING))) undoSwap(folder);
  // First, or a kill here would make the staged files look as if they had been moved in.
  rmSync(join(staging, PENDING), { force: true });
  rmSync(staging, { recursive: true, force: true });
}
