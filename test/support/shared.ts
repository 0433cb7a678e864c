import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A path under ../shared, which holds the referee and the reference data. Fails if it is missing. */
export function shared(...parts: string[]): string {
  const path = join(PROJECT_ROOT, '..', 'shared', ...parts);
  if (!existsSync(path)) throw new Error(`This test needs ${path}, which is missing.`);
  return path;
}
