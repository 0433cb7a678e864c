import { expect, test } from 'vitest';
import { scaleDimensions } from '../../src/design/carry-on.ts';
import { editedSpec } from '../../src/page/editor/edited-spec.ts';
import { sideEffectsOf } from '../../src/page/editor/side-effects.ts';
import { inLabels } from '../../src/page/state/labels.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { sampleDimensions, sampleSpec } from '../support/sample-design.ts';

const read = (text) => readSpec(text).spec;

test.each([undefined, 'passband: 2-6 GHz\nlaunch: sma', 'passband: 2-6 GHz\nstopbands: []\nname: "007"'])(
  'no edit changes nothing in %j',
  (text) => {
    expect(editedSpec(read(text), [])).toEqual(read(text));
  },
);

test('what was left to its default follows the band, as in a spec that leaves it out', () => {
  const edited = editedSpec(read(undefined), [
    ['passband.from', '2 GHz'],
    ['passband.to', '6 GHz'],
  ]);
  expect(edited).toEqual(read('passband: 2-6 GHz\nsubstrate: { height: 0.508 mm }'));
});

test('what the user stated stays, and can be put back to its default', () => {
  const spec = editedSpec(sampleSpec, [['stopbands.1.from', '13 GHz']]);
  const narrowed = editedSpec(spec, [['passband.to', '9 GHz']]);
  expect(narrowed).toEqual({ ...spec, passband: { ...spec.passband, toGhz: 9 } });
  expect(editedSpec(narrowed, [['stopbands']]).stopbands).toEqual(read('passband: 3.1-9 GHz').stopbands);
});

test('another laminate brings its own figures and keeps the thicknesses', () => {
  const { substrate } = editedSpec(sampleSpec, [['substrate.name', 'RT/duroid 5880']]);
  expect(substrate).toMatchObject({ epsR: 2.2, lossTangent: 0.0009, heightMm: 0.508, copperMm: 0.018 });
});

test('an emptied edge gives a low-pass or a high-pass filter, which stays one when its edge moves', () => {
  const onThin = (passband) => read(`passband: ${passband}\nsubstrate: { height: 0.508 mm }`);
  expect(editedSpec(onThin('2-4 GHz'), [['passband.from']])).toEqual(onThin('{ to: 4 GHz }'));
  const highPass = editedSpec(onThin('2-4 GHz'), [['passband.to']]);
  expect(highPass).toEqual(onThin('{ from: 2 GHz }'));
  expect(editedSpec(highPass, [['passband.from', '3 GHz']])).toEqual(onThin('{ from: 3 GHz }'));
  expect(editedSpec(highPass, [['passband.to', '4 GHz']])).toEqual(onThin('2-4 GHz'));
  expect(() => editedSpec(highPass, [['passband.from']])).toThrow('needs an upper edge');
});

test('a fab brings a laminate that it stocks, and its other cores can then be chosen', () => {
  const spec = read('passband: 2-4 GHz');
  const stocked = editedSpec(spec, [['fab', 'JLCPCB']]);
  expect(stocked).toEqual(read('passband: 2-4 GHz\nfab: jlcpcb'));
  expect(editedSpec(stocked, [['substrate.height', '1.52 mm']]).fab.name).toBe('JLCPCB');
  // The finish was the fab's default, so it goes with the fab.
  const substrate = { ...stocked.substrate, nickelMm: undefined };
  expect(editedSpec(stocked, [['fab', 'none']])).toEqual({
    ...stocked,
    substrate,
    finish: undefined,
    fab: undefined,
  });
});

test.each([
  ['rules: { gap: 0.25 mm }\ntolerances: { etch: 0.01 mm }', 'JLCPCB'],
  ['fab: jlcpcb\nrules: { drill: 0.4 mm }', 'PCBWay'],
])('%j keeps its own values at %s, as the same spec file would', (own, fab) => {
  const stackUp = 'passband: 2-4 GHz\nsubstrate: { name: ro4350b, height: 0.508 mm }';
  expect(editedSpec(read(`${stackUp}\n${own}`), [['fab', fab]])).toEqual(
    read(`${stackUp}\n${own.replace('fab: jlcpcb\n', '')}\nfab: ${fab}`),
  );
});

test('a laminate that one fab refused is used by the next, or refused again, but never replaced', () => {
  const spec = read('passband: 2-4 GHz\nfab: jlcpcb');
  const withLaminate = (name) =>
    editedSpec(spec, [
      ['substrate.name', name],
      ['fab', 'PCBWay'],
    ]);
  expect(withLaminate('RO4003C').substrate.name).toBe('RO4003C');
  expect(() => withLaminate('RO3003')).toThrow('PCBWay does not stock "RO3003"');
});

test('a laminate says which typed figures it replaced, and any other edit says nothing', () => {
  const spec = read('passband: 2-4 GHz\nsubstrate: { epsR: 3.4 }\ntolerances: { epsR: 0.2 }');
  const said = (...edits) => sideEffectsOf(spec, edits, editedSpec(spec, edits));
  expect(said(['substrate.name', 'RT/duroid 5880'])).toMatch(
    /Permittivity from 3\.4 to 2\.2.*Permittivity tolerance from 0\.2 to/,
  );
  expect(said(['substrate.height', '0.508 mm'])).toBe('');
});

test.each([
  ['passband.from: cannot read "rules.gap"', 'Passband From: cannot read "rules.gap"'],
  ['stopbands[1].to: make "to" higher', 'Stopband 2 To: make To higher'],
  ['maxSize.length is 1 mm. Raise maxSize.', 'Longest core is 1 mm. Raise the size limit.'],
  ['stubRiseMm is 0 mm, as in design.json', 'Stub rise is 0 mm, as in design.json'],
])('%s is put in the labels of the editor', (message, said) => expect(inLabels(message)).toBe(said));

test('a bad edit is refused by its field', () => {
  expect(() => editedSpec(sampleSpec, [['rules.gap', 'wide']])).toThrow(/rules\.gap/);
});

test('a band at two thirds of the frequency starts from a board half as large again', () => {
  const passband = { fromGhz: 3.1 / 1.5, toGhz: 10.6 / 1.5 };
  expect(scaleDimensions(sampleDimensions, sampleSpec, { ...sampleSpec, passband }).plateLengthMm).toBe(3.9);
  expect(scaleDimensions(sampleDimensions, sampleSpec, sampleSpec)).toEqual(sampleDimensions);
});
