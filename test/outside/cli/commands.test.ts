import { spawn } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writeTouchstone } from '../../../src/rf/touchstone/write-touchstone.ts';
import { idealResponse } from '../../support/design-with-results.ts';
import { CLI, outcome, quasilump, start, stored } from '../../support/quasilump.ts';
import { contents, scratchFolder } from '../../support/scratch.ts';
import { PROJECT_ROOT } from '../../support/shared.ts';

const draftArgs = (folder) => ['design', '--no-tune', '--out', folder];

async function drafted() {
  const folder = scratchFolder();
  expect((await quasilump(draftArgs(folder))).status).toBe(0);
  return folder;
}

/** A change that no rule can forbid. */
const nudge = (folder) => `stubRiseMm=${stored(folder).dimensions.stubRiseMm + 0.05}mm`;

test("every command has an example in its help, and the version is the package's", async () => {
  const names = [...(await quasilump([])).stdout.matchAll(/^ {2}quasilump (\w+).* {2}[A-Z]/gm)].map(
    ([, name]) => name,
  );
  expect(names.toSorted().join()).toBe(
    'check,compare,design,explore,export,simulate,studio,substrates,synth,tune,yield',
  );
  for (const name of names) {
    const { status, stdout } = await quasilump([name, '--help']);
    expect([status, stdout]).toEqual([0, expect.stringMatching(`Examples:\n.*\n  quasilump ${name}`)]);
  }
  const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
  expect((await quasilump(['--version'])).stdout).toBe(`${version}\n`);
  expect((await quasilump(['substrates'])).stdout).toMatch(/RO4003C +3\.55/);
});

test('export repeats itself, follows --set and edits, and changes nothing when it refuses', async () => {
  const folder = await drafted();
  const before = contents(folder);
  expect((await quasilump(['export', folder])).status).toBe(0);
  for (const bad of ['leftStubWidthMm=1um', 'stubRize=1mm', 'stubRiseMm']) {
    expect((await quasilump(['export', folder, '--set', bad])).status).toBe(2);
  }
  expect(contents(folder)).toEqual(before);

  expect((await quasilump(['export', folder, '--set', nudge(folder)])).status).toBe(0);
  expect(contents(folder)['gerbers/filter.gtl']).not.toBe(before['gerbers/filter.gtl']);
  const edited = { ...stored(folder), dimensions: JSON.parse(before['design.json']).dimensions };
  writeFileSync(join(folder, 'design.json'), JSON.stringify({ ...edited, files: { zip: '../escaped' } }));
  expect((await quasilump(draftArgs(folder))).stderr).toContain('design.json in');
  expect((await quasilump(['export', folder])).status).toBe(0);
  expect(contents(folder)).toEqual(before);
});

test('a folder with no checksums, as the page downloads it, is known by its design', async () => {
  const folder = await drafted();
  const args = ['export', folder, '--set', nudge(folder)];
  const { 'filter.dxf': dxf } = contents(folder);
  rmSync(join(folder, '.quasilump.sha256'));
  writeFileSync(join(folder, 'filter.dxf'), 'mine');
  expect((await quasilump(args)).stderr).toMatch(/^quasilump: filter.dxf in/);
  writeFileSync(join(folder, 'filter.dxf'), dxf);
  expect(await quasilump(args)).toMatchObject({ status: 0, stderr: '' });
});

test('a disk that takes no large file, and a kill while writing, leave the earlier output whole', async () => {
  const folder = await drafted();
  const before = contents(folder);
  const args = ['export', folder, '--set', nudge(folder)];
  const limited = await outcome(
    spawn('sh', ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, CLI, ...args]),
  );
  expect(limited).toMatchObject({ status: 2, stderr: expect.stringContaining('Cannot write to') });
  expect(contents(folder)).toEqual(before);

  const NODE_OPTIONS = `--require ${JSON.stringify(join(PROJECT_ROOT, 'test/support/fault.cjs'))}`;
  expect((await quasilump(args, { env: { NODE_OPTIONS, FAULT: 'kill open 9' } })).signal).toBe('SIGKILL');
  expect(contents(folder)).toMatchObject(before);
  expect((await quasilump(['export', folder])).status).toBe(0);
  expect(contents(folder)).toEqual(before);
});

test('a folder that cannot be written is refused before the tuner starts', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'filter.dxf'), 'mine');
  const { status, stderr } = await quasilump(['design', '--out', folder]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^quasilump: filter.dxf in/)]);
  expect(contents(folder)).toEqual({ 'filter.dxf': 'mine' });
});

test('a closed pipe costs neither the files nor the status', async () => {
  const folder = scratchFolder();
  const child = start(draftArgs(folder));
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await new Promise((resolve) => child.on('exit', resolve))).toBe(0);
  expect(stored(folder).verdict).toBe('unverified');
});

test('compare judges a file, and leaves the verdict of the design alone', async () => {
  const folder = await drafted();
  const file = join(scratchFolder(), 'from-the-bench.s2p');
  const covering = idealResponse(20);
  const cases = [
    [covering, 'met', 0, 20],
    [idealResponse(10), 'not met', 1, 10],
    [covering.filter(({ frequencyGhz }) => frequencyGhz < 15), 'unverified', 1, 20],
  ];
  for (const [response, verdict, expectedStatus, returnLossDb] of cases) {
    writeFileSync(file, writeTouchstone(response, []));
    const { status, stdout } = await quasilump(['compare', folder, file, '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ verdict, worstReturnLossDb: expect.closeTo(returnLossDb, 2) });
    expect(status).toBe(expectedStatus);
  }
  expect(stored(folder).verdict).toBe('unverified');
  expect(contents(folder)['filter.html']).toContain('from-the-bench.s2p');
});

test('without openEMS, its model is written and the way to install it is given', async () => {
  const folder = await drafted();
  const env = { PATH: scratchFolder() };
  const { status, stderr } = await quasilump(['simulate', folder, '--engine', 'openems'], { env });
  expect([status, stderr]).toEqual([1, expect.stringContaining('apt install openems')]);
  expect(contents(folder)['openems/port2.xml']).toContain('<openEMS>');
  expect(stored(folder).verdict).toBe('unverified');
});

test("studio hands its page to the user's browser, and leaves a design in the same folder alone", async () => {
  const folder = await drafted();
  const before = contents(folder);
  const BROWSER = join(scratchFolder(), 'browser');
  writeFileSync(BROWSER, '#!/bin/sh\necho "$1" > "$0.tmp" && mv "$0.tmp" "$0.opened"\n', { mode: 0o755 });
  const page = join(folder, 'studio.html');
  expect(await quasilump(['studio', '--out', folder], { env: { BROWSER } })).toMatchObject({
    status: 0,
    stdout: `${page}\n`,
  });
  await expect.poll(() => existsSync(`${BROWSER}.opened`), { timeout: 10_000 }).toBe(true);
  expect(readFileSync(`${BROWSER}.opened`, 'utf8')).toBe(`${pathToFileURL(page)}\n`);
  expect(contents(folder)).toMatchObject(before);
  const absent = await quasilump(['studio', '--out', folder], { env: { BROWSER: `${BROWSER}-absent` } });
  expect(absent).toMatchObject({
    status: 0,
    stdout: `${page}\n`,
    stderr: expect.stringContaining('No browser'),
  });
});

test('the committed example can be overwritten, as `npm run example` does', async () => {
  const folder = scratchFolder();
  cpSync(join(PROJECT_ROOT, 'output/example'), folder, { recursive: true });
  expect(await quasilump(draftArgs(folder))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Kept the design that was here.*\n$/),
  });
});
