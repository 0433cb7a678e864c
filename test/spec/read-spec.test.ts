import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/input/input-error.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { sampleSpec } from '../support/sample-design.ts';

const CLEAN = `name: clean
passband: { from: 3.1 GHz, to: 10.6 GHz, returnLoss: 14 dB }
stopbands:
  - { to: 1.6 GHz, rejection: 20 dB }
  - { from: 12.5 GHz, to: 24 GHz, rejection: 20 dB }
substrate: { name: ro4003c, height: 0.508 mm, copper: 35 um }
`;
const BAND = 'passband: 3.1-10.6 GHz\n';
const specOf = (input, overrides?) => readSpec(input, { overrides }).spec;

describe('defaults', () => {
  test('with no input, the 3.1-10.6 GHz filter on 0.508 mm RO4003C', () => {
    expect(specOf(undefined)).toEqual({
      ...sampleSpec,
      name: 'bandpass-3.1-10.6GHz',
      substrate: {
        ...sampleSpec.substrate,
        epsR: 3.55,
        heightMm: 0.508,
        copperMm: 0.035,
        roughnessMm: 0.0032,
      },
      tolerances: {
        epsR: 0.05,
        heightMm: 0.038,
        etchMm: 0.03,
        registrationMm: 0.05,
        drillPositionMm: 0.05,
        drillDiameterMm: 0.025,
      },
    });
  });

  test.each([
    [
      '',
      [
        [0, 1.03],
        [7.67, 14.7],
      ],
    ],
    ['stopbands: []', []],
    ['stopbands: none', []],
    ['stopbands: [{ from: 8 GHz }]', [[8, 14.7]]],
    ['stopbands: { from: 20 GHz }', [[20, 24]]],
    ['stopbands: [{ from: 0.5 GHz }]', [[0.5, 1.03]]],
    [
      'stopbands: [8-12 GHz, DC to 900 MHz]',
      [
        [0, 0.9],
        [8, 12],
      ],
    ],
  ])('the stopbands of 2-6.5 GHz with %j', (line, edges) => {
    const { stopbands } = specOf(`passband: 2-6.5 GHz\n${line}`);
    expect(stopbands.map((band) => [band.fromGhz, band.toGhz])).toEqual(edges);
  });

  test('lists what was filled in, and nothing that was given', () => {
    const lines = readSpec(`${CLEAN}rules: { gap: 0.2 mm }`).defaults;
    expect(lines).toContain('rules: trace 0.15 mm, drill 0.3 mm, annularRing 0.15 mm');
    expect(lines).toContain(
      'tolerances: registration 0.05 mm, drillPosition 0.05 mm, drillDiameter 0.025 mm (assumed)',
    );
    expect(lines.join('\n')).toContain('epsR 3.55');
    expect(lines.join('\n')).not.toMatch(/passband|stopband|copper|name/);
  });
});

describe('specs as people type them', () => {
  const clean = specOf(CLEAN);

  test.each([
    ...['3.1GHz', '3100 MHz', '3,1 GHz', '3.1e9 Hz'].map((typed) => ['3.1 GHz', typed]),
    ...['20mil', '0.020"', '0,508 mm'].map((typed) => ['0.508 mm', typed]),
    ...['1 oz', '35 µm'].map((typed) => ['35 um', typed]),
    ...['RO4003C', 'Rogers 4003C', 'Rogers RO-4003C', '4003'].map((typed) => ['ro4003c', typed]),
    ...['RETURNLOSS', 'return_loss', 'Return Loss'].map((typed) => ['returnLoss', typed]),
    ...['3.1-10.6GHz', '3,1 – 10,6 GHz', '3100 MHz to 10.6 GHz', '[3.1 GHz, 10.6 GHz]'].map((typed) => [
      /\{ from: 3.*/,
      typed,
    ]),
    ...['-14 dB', '≥ 14 dB', '< -14 dB', '14 dB min', '１４ ｄＢ'].map((typed) => ['14 dB', typed]),
    ['ro4003c', 'ＲＯ４００３Ｃ'],
    ['name:', 'circuit: Auto.\nname:'],
    [/^ {2}/gm, '\t'],
    ['passband', 'PassBand'],
    ['name:', '$schema: spec.schema.json\nname:'],
  ])('%s as %j', (usual, typed) => {
    expect(CLEAN.replace(usual, typed)).not.toBe(CLEAN);
    expect(specOf(CLEAN.replace(usual, typed))).toEqual(clean);
  });

  const micro = CLEAN.replace('um', 'µm');
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${micro}`)],
    ['a byte-order mark in a string', `\uFEFF${micro}`],
    ['UTF-16', Buffer.from(`\uFEFF${micro}`, 'utf16le')],
    ['Windows-1252', Buffer.from(micro, 'latin1')],
    ['CRLF', Buffer.from(micro.replaceAll('\n', '\r\n'))],
    ['JSON', JSON.stringify({ name: 'clean', passband: { from: '3.1 GHz', to: '10.6 GHz' } }, null, '\t')],
  ])('saved with %s', (_, input) => {
    expect(specOf(input)).toEqual(clean);
  });

  test('says when a name was read in a guessed code page', () => {
    const { defaults } = readSpec(Buffer.from(`${BAND}name: Café`, 'latin1'));
    expect(defaults.at(-1)).toMatch(/Windows-1252: "Café"/);
  });
});

describe('overrides', () => {
  test('stand in for the file', () => {
    const flags = { passband: '3.1-10.6GHz', substrate: 'ro4003c', name: 'clean', rules: undefined };
    expect(specOf(undefined, flags)).toEqual(specOf(CLEAN));
  });

  test('replace one key and keep its neighbours, in any case', () => {
    const file = CLEAN.replace('14 dB', '16 dB').replace('height: 0.508', 'HEIGHT: 0.762');
    const spec = specOf(file, { passband: '3-9GHz', substrate: 'ro4350b' });
    expect(spec.passband).toEqual({ fromGhz: 3, toGhz: 9, returnLossDb: 16 });
    expect(spec.substrate).toMatchObject({ name: 'RO4350B', epsR: 3.66, heightMm: 0.762 });
    expect(specOf(file, { substrate: { height: '8 mil' } }).substrate.heightMm).toBe(0.2032);
  });

  test("point out an epsR that outlives the file's laminate", () => {
    const { defaults } = readSpec(`${BAND}substrate: { epsR: 3.38 }`, { overrides: { substrate: 'ro3003' } });
    expect(defaults.at(-1)).toMatch(/epsR 3.38 replaces the design Dk of "RO3003", 3/);
  });
});

test('a launch is bare unless a connector is named', () => {
  expect(specOf(`${BAND}launch: none`)).not.toHaveProperty('launch');
  expect(specOf(`${BAND}launch: 2.92 mm`).launch.mounting).toBe('clamp');
  expect(specOf(`${BAND}launch: 2.92 mm`, { launch: 'SMA' }).launch.mounting).toBe('solder');
});

describe('refusals', () => {
  test.each([
    ['', /passband is missing/],
    ['name: only', /passband is missing/],
    ['passband: { from: DC }', /passband.to is missing/],
    ['just words', /spec: expected "key: value" pairs, but got "just words"/],
    ['passband: 6 GHz', /cannot read "6 GHz" as a band/],
    ['passband: 3.1-10.6', /passband.from: "3.1" has no unit/],
    ['passband: 10.6-3.1 GHz', /passband: 10.6 to 3.1 GHz is in the wrong order/],
    ['passband: 3-3 GHz', /no width/],
    ['passband: 3.1-10.6 MHz', /passband.from: "3.1 MHz" is out of range.*0.1 GHz to 110 GHz/],
    ['passband: { from:3.1 GHz, to: 6 GHz }', /space after the colon/],
    ['pasband: 3.1-10.6 GHz', /unknown key "pasband". Did you mean passband\?/],
    [`${BAND}Passband: 2-6 GHz`, /passband is given twice/],
    [`${BAND}returnLoss: 14 dB`, /belongs under passband/],
    [`${BAND}substrate: { hieght: 1 mm }`, /substrate: unknown key "hieght". Did you mean height\?/],
    [`${BAND}substrate: { Dk: 3.5 }`, /Did you mean epsR\?/],
    [`${BAND}rules: { colour: }`, /unknown key "colour". The keys here are trace, gap/],
    [`${BAND}substrate: { height: 20 }`, /substrate.height: 20 has no unit/],
    [`${BAND}stopbands: [{ to: 1,600 MHz }]`, /stopbands\[0\].to: "1,600 MHz" is ambiguous/],
    [`${BAND}stopbands:\n  - to: 1,600 MHz`, /ambiguous/],
    [`${BAND}stopbands: [24-12.5 GHz]`, /stopbands\[0\].*wrong order/],
    [`${BAND}stopbands: [1-2 GHz, 5-6 GHz]`, /stopbands\[1\].*5 to 6 GHz, overlaps the passband/],
    [`${BAND}stopbands: [{ from: 10.6 GHz }]`, /overlaps the passband/],
    [`${BAND}stopbands: [{ to: 24 GHz }]`, /overlaps the passband/],
    [`${BAND}stopbands: [{ rejection: 20 dB }]`, /has no edge/],
    [`${BAND}stopbands: [${'1-2 GHz, '.repeat(17)}]`, /the limit is 16/],
    [`${BAND}rules: { trace: -0.1 mm }`, /rules.trace.*out of range/],
    [`${BAND}maxSize: { length: 0 }`, /maxSize.length.*out of range/],
    [`${BAND}name: ${'x'.repeat(201)}`, /200 characters/],
    [`${BAND}name: [a]`, /name: expected text/],
  ])('%j', (text, message) => {
    expect(() => readSpec(text)).toThrow(InputError);
    expect(() => readSpec(text)).toThrow(message);
  });

  test('a damaged spec is read or refused in one printable line, and never crashes', () => {
    const damage = fc.string({ unit: fc.constantFrom(...'{}[]:,-*&!|>?"\'#%\n\t \x1b0e.'), maxLength: 4 });
    fc.assert(
      fc.property(fc.nat(CLEAN.length), fc.nat(12), damage, (at, cut, text) => {
        try {
          return !JSON.stringify(specOf(CLEAN.slice(0, at) + text + CLEAN.slice(at + cut))).includes('null');
        } catch (error) {
          return error instanceof InputError && !/\p{Cc}/u.test(error.message);
        }
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
