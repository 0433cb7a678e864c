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
  for (const words of [
    'Defaults filled in',
    'circuit model',
    'Verdict: unverified',
    'air beneath',
    'NOT VERIFIED',
  ]) {
    expect(stdout).toContain(words);
  }
  expect(stored(join(cwd, 'output/my-filter')).verdict).toBe('unverified');
});

test('synth takes a spec in flags, but not beside poles and zeros', async () => {
  const flags = 'synth --passband 0-1GHz --stopband 2-12GHz --return-loss 16.43dB --rejection 23dB'.split(
    ' ',
  );
  // The elliptic filter of order 3 with 0.1 dB of ripple and a stopband from twice its edge has its zero at 2.27.
  expect(JSON.parse((await quasilump([...flags, '--json'])).stdout)).toMatchObject({
    order: 3,
    meetsSpec: true,
    zerosGhz: [expect.closeTo(2.27, 1)],
  });
  expect(await quasilump([...flags, '--f1', '3'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--f1.*--passband/),
  });
});

test('design warns of a box mode in a stopband before any result, with the width that clears it', async () => {
  const flags = ['--no-tune', '--lid', '4mm', '--housing-width', '10mm', '--out', scratchFolder()];
  const { stdout } = await quasilump(['design', ...flags]);
  // An empty guide 10 mm wide carries a wave from 15 GHz, and the substrate lowers that a little.
  expect(stdout).toMatch(
    /\nCircuit: .*\nWarning: housing.width is 10 mm, so from 14\.\d GHz.*A width of 5\.\d mm/,
  );
});
