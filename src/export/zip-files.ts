import { zipSync } from 'fflate';

/** A zip holds local time, so a local date gives the same bytes in every time zone. */
const mtime = () => new Date(2000, 0, 1, 12);

/** The same files always give the same bytes. */
export const zipFiles = (files: Iterable<readonly [path: string, bytes: Uint8Array]>): Uint8Array =>
  zipSync(Object.fromEntries(files), { mtime: mtime() });
