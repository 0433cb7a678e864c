import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { boardOf } from '../../../src/design/design.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { sampleDimensions, sampleSpec, sectionBoard } from '../../support/sample-design.ts';

/** A new folder that holds these files until the test ends. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'quasilump-handoff-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs a script of this folder, which prints JSON. */
export function python(script, args, env = {}) {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const options = { encoding: 'utf8', stdio: 'pipe', env: { ...process.env, ...env } } as const;
  return JSON.parse(execFileSync('/usr/bin/python3', [path, ...args], options));
}

/** The folder of a tool that .ci/install-tools unpacks. */
export function toolFolder(name) {
  const folder = join(process.env.QUASILUMP_TOOLS ?? '/opt/quasilump-tools', name);
  if (!existsSync(folder)) throw new Error(`This test needs ${folder}. Run .ci/install-tools.`);
  return folder;
}

const typed = (text) => readSpec(`passband: { from: 2 GHz, to: 6.5 GHz }\n${text}`).spec;

/** Off the micrometre grid, with the plate off the axis and slots narrower than KiCad's clearance. */
const uneven = {
  ...Object.fromEntries(
    Object.entries(sampleDimensions).map(([name, mm], i) => [name, mm * (1.4 + i / 997)]),
  ),
  plateRiseMm: 1.45,
  stubShiftMm: -0.21,
  slotLeftGapMm: 0.15,
  slotSideGapMm: 0.15,
};

export const CASES = [
  { title: 'the sample', spec: sampleSpec, dimensions: sampleDimensions },
  {
    title: 'an uneven board on FR-4',
    spec: typed('substrate: { name: fr4, height: 0.8 mm }'),
    dimensions: uneven,
  },
  { title: 'a board with clamp-on launches', spec: typed('launch: 2.92 mm'), dimensions: sampleDimensions },
  {
    title: 'a board in a closed channel',
    spec: { ...sampleSpec, housing: { pocketMm: 2, lidMm: 1.5, widthMm: 7 } },
    dimensions: sampleDimensions,
  },
].map((each) => ({ ...each, board: boardOf(each) }));

/** Each part of a housing without the others. */
export const OPEN_HOUSINGS = [{ pocketMm: 1 }, { lidMm: 1 }, { widthMm: 8 }].map((housing) => {
  const spec = { ...sampleSpec, housing };
  return { housing, spec, board: sectionBoard(spec, sampleDimensions) };
});

/** The sample, changed on purpose. */
export const sampleWith = (changes) => sectionBoard(sampleSpec, { ...sampleDimensions, ...changes });
