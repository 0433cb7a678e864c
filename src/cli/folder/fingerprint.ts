import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ABSENT = 'absent';

/** A link, a folder, a device, or anything reached through a link: never one of ours. */
export const FOREIGN = 'foreign';

/** Far above anything that we write, so that a user's huge file is not read. */
const LARGEST_BYTES = 256e6;

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** What lies at a relative path in a folder: a plain file's SHA-256, `ABSENT` or `FOREIGN`. */
export function fingerprint(folder: string, path: string): string {
  const [name, ...rest] = path.split('/');
  if (['', '.', '..'].includes(name) || /[\\:\0]/.test(name)) return FOREIGN;
  const here = join(folder, name);
  const stats = lstatSync(here, { throwIfNoEntry: false });
  if (!stats) return rest.includes('..') ? FOREIGN : ABSENT;
  if (rest.length > 0) return stats.isDirectory() ? fingerprint(here, rest.join('/')) : FOREIGN;
  return stats.isFile() && stats.size <= LARGEST_BYTES ? sha256(readFileSync(here)) : FOREIGN;
}
