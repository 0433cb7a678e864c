import { spawn } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { outcome, stored } from '../../support/quasilump.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { PROJECT_ROOT } from '../../support/shared.ts';

// What `npm run` sets would point the inner npm back at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);

async function run(cwd, program, ...args) {
  const { status, stdout, stderr } = await outcome(spawn(program, args, { cwd, env }));
  expect(status, `${program} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

async function tarball() {
  const folder = scratchFolder();
  await run(PROJECT_ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

const LIBRARY_USER = `
  import { type Design, designFiles, draftDesign, readDesign, readSpec, verifyDesign } from 'quasilump';
  const draft: Design = draftDesign(readSpec('passband: 3.1-10.6 GHz').spec);
  const files = await designFiles(await verifyDesign(draft));
  // @ts-expect-error: the types are real ones
  draft.spec.noSuchKey;
  console.log(readDesign(files.get('design.json') ?? '').simulation?.engine);`;

test.each([
  ['npm pack', tarball, true],
  ['a git URL', () => `git+${pathToFileURL(PROJECT_ROOT)}`, false],
])('installed from %s, the command and the library work', async (_, source, isTuned) => {
  const home = scratchFolder();
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
  await run(home, 'npm', 'install', '--prefer-offline', await source());
  const verdictOf = async (...flags) => {
    await run(home, 'npx', '--no', 'quasilump', 'design', '--out', 'board', ...flags);
    return stored(join(home, 'board')).verdict;
  };
  expect(await verdictOf('--no-tune')).toBe('unverified');
  // Both hold the same files, and the library's run below uses the solver in each.
  if (isTuned) expect(await verdictOf()).toBe('met');

  writeFileSync(join(home, 'user.ts'), LIBRARY_USER);
  await run(home, join(PROJECT_ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'user.ts');
  expect(await run(home, process.execPath, 'user.js')).toBe('builtin\n');
});
