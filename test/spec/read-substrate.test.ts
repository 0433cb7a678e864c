import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LAMINATES } from '../../src/spec/laminates.ts';
import { readSpec } from '../../src/spec/read-spec.ts';

const FILES = {
  'lab/mt77.yaml':
    'name: Astra MT77\nepsR: 3,0\nlossTangent: 0.0017\ncores: [{ height: 10 mil }, { height: 0.51 mm, tolerance: 30 um }]',
  'lab/plain.json':
    '{ "epsR": 6.15, "lossTangent": 0.002, "height": "25 mil", "copper": "2 oz", "roughness": "1 um" }',
  'typo.yaml': 'epsR: 3\nlossTangnet: 0.001',
  'short.yaml': 'epsR: 3',
};
const readFile = (path) => (path in FILES ? Buffer.from(FILES[path]) : readFileSync(path));
const specOf = (substrate, more = {}) =>
  readSpec(undefined, { overrides: { substrate, ...more }, readFile }).spec;

describe('laminates', () => {
  test.each([
    [
      'Rogers RO4350B',
      { name: 'RO4350B', epsR: 3.66, lossTangent: 0.0037, heightMm: 0.508, copperMm: 0.035 },
    ],
    ['ro3003', { name: 'RO3003', epsR: 3, lossTangent: 0.001, heightMm: 0.508 }],
    ['rt5880', { name: 'RT/duroid 5880', epsR: 2.2, lossTangent: 0.0009 }],
    ['Rogers RT/duroid 5880', { name: 'RT/duroid 5880' }],
    [5880, { name: 'RT/duroid 5880' }],
    ['FR4', { name: 'FR-4', epsR: 4.5, heightMm: 0.53, copperMm: 0.035 }],
    [{ copper: '1 oz' }, { name: 'RO4003C', roughnessMm: 0.0032 }],
    [
      { epsR: 3.38, roughness: '0.9 um', conductivity: '41 MS/m' },
      { name: 'RO4003C', epsR: 3.38, roughnessMm: 0.0009, conductivitySPerM: 4.1e7 },
    ],
    [{ epsR: 2.2 }, { name: 'unnamed laminate', epsR: 2.2, heightMm: 0.508 }],
    [
      { name: 'TMM6', epsR: 6.3, lossTangent: 0.0023, height: '15 mil' },
      { name: 'TMM6', epsR: 6.3, heightMm: 0.381, copperMm: 0.035 },
    ],
    ['lab/mt77.yaml', { name: 'Astra MT77', epsR: 3, heightMm: 0.51 }],
    [
      { file: 'lab/mt77.yaml', lossTangent: 0.002 },
      { name: 'Astra MT77', lossTangent: 0.002 },
    ],
    ['lab/plain.json', { name: 'plain', heightMm: 0.635, copperMm: 0.07, roughnessMm: 0.001 }],
  ])('%j', (typed, substrate) => {
    expect(specOf(typed).substrate).toMatchObject(substrate);
  });

  test('each file in substrates/ is built in, has sources, and also reads as a file of your own', () => {
    const specs = readdirSync('substrates')
      .filter((file) => file.endsWith('.json'))
      .map((file) => specOf(`substrates/${file}`));
    expect(specs).toHaveLength(LAMINATES.length);
    for (const { name, sources } of LAMINATES) {
      expect(specs).toContainEqual(specOf(name));
      expect(sources).not.toEqual([]);
    }
  });

  test("a named laminate replaces the spec's file", () => {
    const text = 'passband: 3-9 GHz\nsubstrate: lab/mt77.yaml';
    expect(readSpec(text, { overrides: { substrate: 'fr4' } }).spec.substrate.epsR).toBe(4.5);
    expect(() => readSpec(text)).toThrow(/"lab\/mt77.yaml" cannot be opened here/);
  });

  test.each([
    ['ro4530b', /unknown laminate "ro4530b". Did you mean RO4350B\?/],
    [{ name: 'TMM6', epsR: 6.3 }, /give its epsR, lossTangent and height/],
    [{ name: 'TMM6', epsR: 6.3, lossTangent: 0.002 }, /substrate.height is missing/],
    [{ epsR: 0.5 }, /substrate.epsR: 0.5 is out of range/],
    [{ copper: '18 mm' }, /substrate.copper.*out of range/],
    ['missing.json', /substrate.file: cannot read "missing.json"/],
    ['typo.yaml', /"typo.yaml": unknown key "lossTangnet". Did you mean lossTangent\?/],
    ['short.yaml', /"short.yaml": lossTangent is missing/],
  ])('refuses %j', (typed, message) => {
    expect(() => specOf(typed)).toThrow(message);
  });
});

describe('height', () => {
  test.each([
    ['0.5-1.5 GHz', 1.524],
    ['1.559-1.61 GHz', 0.813],
    ['2-6.5 GHz', 0.813],
    ['6-18 GHz', 0.305],
    ['20-60 GHz', 0.203],
  ])('for %s is %d mm by default', (passband, heightMm) => {
    expect(specOf('ro4003c', { passband }).substrate.heightMm).toBe(heightMm);
  });

  test('by default is a standard core from 0.2 to 1.6 mm, for any band', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...LAMINATES),
        fc.integer({ min: 300, max: 30_000 }),
        ({ name, cores }, topMhz) => {
          const { heightMm } = specOf(name, { passband: `${topMhz / 3}-${topMhz} MHz` }).substrate;
          return heightMm >= 0.2 && heightMm <= 1.6 && cores.some((core) => core.heightMm === heightMm);
        },
      ),
      { seed: 1 },
    );
  });

  test('may be 1.6 mm of FR-4 to 6 GHz, or 0.508 mm of RO4003C to 18 GHz', () => {
    expect(specOf({ name: 'fr4', height: '1.6 mm' }, { passband: '2-6 GHz' }).substrate.heightMm).toBe(1.53);
    expect(specOf({ height: '0.508 mm' }, { passband: '6-18 GHz' }).substrate.heightMm).toBe(0.508);
  });

  // With epsR 4, a wavelength is 14.99 mm at 10 GHz and 3.747 mm at 40 GHz.
  test.each([
    ['1.8 mm', [], /1.8 mm is too thick for a passband that reaches 10 GHz.*1.798 mm or less/],
    ['1 mm', ['12-40 GHz'], /too thick for a stopband that reaches 40 GHz.*0.936 mm or less/],
  ])('of %s is refused with stopbands %j', (height, stopbands, message) => {
    expect(() => specOf({ epsR: 4, height }, { passband: '3-10 GHz', stopbands })).toThrow(message);
  });
});

describe('tolerances', () => {
  test.each([
    [{ height: '0.813 mm' }, {}, { epsR: 0.05, heightMm: 0.051, etchMm: 0.03 }],
    ['fr4', { rules: { trace: '0.1 mm' } }, { epsR: 0.3, heightMm: 0.088, etchMm: 0.02 }],
    ['lab/mt77.yaml', {}, { epsR: 0.06, heightMm: 0.03 }],
    [
      'ro3003',
      {
        tolerances: {
          epsR: '1 %',
          height: '±10%',
          etch: '+/- 1 mil',
          registration: 0,
          drillPosition: '75 um',
        },
      },
      { epsR: 0.03, heightMm: 0.0508, etchMm: 0.0254, registrationMm: 0, drillPositionMm: 0.075 },
    ],
  ])('of %j with %j', (substrate, more, tolerances) => {
    expect(specOf(substrate, more).tolerances).toMatchObject(tolerances);
  });

  test('that would etch a trace away are refused', () => {
    expect(() => specOf('ro4003c', { tolerances: { etch: '0.2 mm' } })).toThrow(
      /tolerances.etch.*more than half/,
    );
  });
});
