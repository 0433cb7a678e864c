import { expect, test } from 'vitest';
import { outcome, quasilump, start, stored } from '../../support/quasilump.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('Ctrl-C keeps the best board so far, unverified, even when it arrives twice', async () => {
  const folder = scratchFolder();
  const child = start(['design', '--out', folder]);
  const ended = outcome(child);
  child.stderr.on('data', (chunk) => {
    if (/worst margin|Interrupted/.test(chunk)) child.kill('SIGINT');
  });
  const { status, stdout, stderr } = await ended;
  expect(stderr).toMatch(/^ +\d+ s {2}.*worst margin [+-]\d+\.\d dB$/m);
  expect(stderr).not.toContain('\x1b');
  expect([status, stdout]).toEqual([1, expect.stringContaining('Verdict: unverified')]);
  expect(stored(folder).verdict).toBe('unverified');
});

test('simulate says which line fails, and yield adds its report to the design', async () => {
  const folder = scratchFolder();
  await quasilump(['design', '--no-tune', '--return-loss', '35dB', '--out', folder]);
  const simulated = await quasilump(['simulate', folder]);
  expect(simulated.status).toBe(1);
  expect(simulated.stdout).toMatch(/return loss, 3.1–10.6 GHz +35.0 dB .* FAILS/);
  expect(simulated.stdout).toMatch(
    /Verdict: not met \(return loss.*\n {2}Simulated in open air.*\n.*\n {2}- /,
  );
  expect(stored(folder).verdict).toBe('not met');

  const { status, stdout } = await quasilump(['yield', folder, '--json']);
  expect([status, JSON.parse(stdout).yield]).toEqual([1, 0]);
  expect(stored(folder).yield.yield).toBe(0);
});

test('export --set estimates a small edit as a new run finds it, and setting it back restores the verdict', async () => {
  const folder = scratchFolder();
  const spec = [
    '--passband',
    '0-4GHz',
    '--stopband',
    '6.5-10GHz',
    '--rejection',
    '25dB',
    '--height',
    '20mil',
  ];
  await quasilump(['design', ...spec, '--order', '5', '--out', folder]);
  const { dimensions, verdict } = stored(folder);
  const set = (byMm) =>
    quasilump(['export', folder, '--set', `line1WidthMm=${(dimensions.line1WidthMm + byMm).toFixed(3)}`]);
  const gotDb = ({ stdout }) =>
    [...stdout.matchAll(/ dB +([\d.]+) dB +[\d.]+ GHz/g)].map(([, db]) => Number(db));

  const estimate = await set(0.01);
  expect(estimate.stdout).toMatch(/estimate from the last full-wave result and its slopes[\s\S]*unverified/);
  await set(0);
  expect([verdict, stored(folder).verdict]).toEqual(['met', 'met']);
  await set(0.01);
  const trueDb = gotDb(await quasilump(['simulate', folder]));
  expect(trueDb).toHaveLength(2);
  expect(gotDb(estimate)).toEqual(trueDb.map((db) => expect.closeTo(db, 0)));
});
