import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { outcome } from '../support/quasilump.ts';
import { scratchFolder } from '../support/scratch.ts';
import { PROJECT_ROOT } from '../support/shared.ts';

test('the import check fails on a circle of folders, even one of types, and on a reach behind the seam', async () => {
  const root = scratchFolder();
  for (const [path, text] of [
    ['a/one.ts', "import type { B } from '../b/one.ts';"],
    ['a/two.ts', "import '../circuits/stub/parts.ts';"],
    ['b/one.ts', ''],
    ['b/two.tsx', "import '../a/two.ts';"],
    ['circuits/stub/parts.ts', ''],
  ]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const args = ['--import', 'tsx', 'scripts/check-imports.ts', root];
  const { status, stdout } = await outcome(spawn(process.execPath, args, { cwd: PROJECT_ROOT }));
  expect(status).toBe(1);
  expect(stdout).toMatch(/circle: (a → b → a|b → a → b)\na\/two.ts imports circuits\/stub\/parts.ts/);
});
