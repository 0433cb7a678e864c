import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import schema from '../../schema/spec.schema.json' with { type: 'json' };
import { readSpec } from '../../src/spec/read-spec.ts';
import { outcome, quasilump, stored } from '../support/quasilump.ts';
import { scratchFolder } from '../support/scratch.ts';
import { shared } from '../support/shared.ts';

const isValid = new Ajv().compile(schema);
const textOf = (file) => readFileSync(shared('specs', file), 'utf8');

const SPECS = [
  'thesis',
  'ro4350b',
  's-band',
  'octave',
  'out-of-reach',
  'low-pass',
  'high-pass',
  'uwb-deep',
  'low-pass-23cm',
  'wifi-5ghz',
  'ism-fr4',
  'preselector',
  'clean-to-17ghz',
  'uwb-housed',
  'uwb-on-metal',
].map((name) => `${name}.yaml`);

test.each(SPECS)('%s fits the schema, and reads the same as JSON', (file) => {
  const data = parse(textOf(file));
  expect(isValid(data)).toBe(true);
  expect(readSpec(JSON.stringify(data))).toEqual(readSpec(textOf(file)));
});

test.each([
  ['thesis.yaml', { name: 'RO4003C', epsR: 3.38, heightMm: 0.508, copperMm: 0.018 }],
  ['ro4350b.yaml', { name: 'RO4350B', epsR: 3.66, heightMm: 0.508, copperMm: 0.035 }],
  ['s-band.yaml', { name: 'RO4003C', epsR: 3.55, heightMm: 0.813, copperMm: 0.035 }],
  ['ism-fr4.yaml', { name: 'FR-4', heightMm: 1.53 }],
  ['low-pass-23cm.yaml', { name: 'FR-4', heightMm: 0.73 }],
])('the substrate of %s', (file, substrate) => {
  expect(readSpec(textOf(file)).spec.substrate).toMatchObject(substrate);
});

test.each(['wifi-5ghz', 'ism-fr4', 'clean-to-17ghz', 'high-pass'])(
  '%s is met, at a good yield, by a board with no fault',
  async (name) => {
    const folder = scratchFolder();
    expect((await quasilump(['design', shared('specs', `${name}.yaml`), '--out', folder])).status).toBe(0);
    const design = stored(folder);
    expect(design.verdict).toBe('met');
    expect(design.yield.yield).toBeGreaterThan(0.7);
    const { stdout } = await outcome(spawn(shared('referee', 'measure'), [folder]));
    expect(JSON.parse(stdout)).toMatchObject({ faults: [], dxfChecked: true });
  },
);
