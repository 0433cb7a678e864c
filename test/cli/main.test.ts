// These run dist/, which `npm test` builds first.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quasilump, stored } from '../support/quasilump.ts';
import { scratchFolder } from '../support/scratch.ts';

test('synth --json prints only JSON, with the values of the formulas', async () => {
  const { status, stdout } = await quasilump(
    'synth --method basic --f1 3 --f3 10GHz --z0 75 --json'.split(' '),
  );
  const { inductorsNh, capacitorsPf, zerosGhz } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(inductorsNh.L1).toBeCloseTo(75 / (2 * Math.PI * 3), 9);
  expect(capacitorsPf.C1).toBeCloseTo(1000 / (75 * 2 * Math.PI * 10), 9);
  expect(zerosGhz).toEqual([]);
});

test('bad input exits with 2 and one line, in which control characters are harmless', async () => {
  expect(await quasilump(['export', 'a\x1b[2J\u202eb'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^quasilump: There is no a\\u001b\[2J\\u202eb.design\.json\. .*\n$/),
  });
});

test('design --no-tune writes an unverified board to output/<name>', async () => {
  const cwd = scratchFolder();
  const { status, stdout } = await quasilump(['design', '--no-tune', '--name', '../my filter'], { cwd });
  expect(status).toBe(0);
  for (const words of ['Defaults filled in', 'circuit model', 'Verdict: unverified', 'air beneath']) {
    expect(stdout).toContain(words);
  }
  expect(stored(join(cwd, 'output/my-filter')).verdict).toBe('unverified');
});
