import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boardOf } from '../../../src/design/design.ts';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { readDesign } from '../../../src/design/file/read-design.ts';
import { designJson } from '../../../src/design/file/write-design.ts';
import { boardFingerprint } from '../../../src/design/fingerprint.ts';
import { orderOf } from '../../../src/design/order.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { specText } from '../../../src/spec/spec-text.ts';

const specOf = (text) =>
  readSpec(`passband: 0-6 GHz\nstopbands: [{ from: 12 GHz, to: 14 GHz }]\norder: 3\n${text}`).spec;
const design = draftDesign(
  specOf('stackup: jlc04161h-7628\nmask: covered\nfinish: enig\nhousing: { can: 3 mm }'),
);
const FILES = { topCopper: 'g/a.gtl', bottomCopper: 'g/a.gbl', topMask: 'g/a.gts', bottomMask: 'g/a.gbs' };
const saved = (spec = design.spec, files = FILES) => JSON.parse(designJson({ ...design, spec }, files));

test('a four-layer board in a can is listed for other programs, and reads back', () => {
  const { formatVersion, stackup, housing } = saved(design.spec, {
    ...FILES,
    thruInner1Copper: 'thru/t.g2',
    inner1Copper: 'g/inner1.g2',
    inner2Copper: 'g/b.g3',
  });
  expect(formatVersion).toBe(3);
  expect(stackup.flatMap(({ file }) => file ?? [])).toEqual([
    'g/a.gts',
    'g/a.gtl',
    'g/inner1.g2',
    'g/b.g3',
    'g/a.gbl',
    'g/a.gbs',
  ]);
  expect(stackup[2]).toMatchObject({ kind: 'dielectric', thicknessMm: 0.2104, epsR: 4.4, lossTangent: 0.02 });
  expect(Object.keys(housing.can).sort()).toEqual([
    'bottomMm',
    'heightMm',
    'leftMm',
    'openingMm',
    'rightMm',
    'topMm',
  ]);
  expect(readDesign(JSON.stringify(saved())).spec).toEqual(design.spec);
});

test.each([
  ['', 2, undefined],
  ['fab: jlcpcb\nfinish: none', 2, undefined],
  ['sweepTo: 30 GHz', 3, undefined],
  ['fab: jlcpcb', 3, undefined],
  ['pour: true', 3, undefined],
  ['stackup: oshpark-2-layer', 3, undefined],
  ['mask: covered', 3, 4],
])('%j is written in format %d', (text, format, layers) => {
  const { formatVersion, stackup } = saved(specOf(`${text}\ntolerances: { drillDiameter: 0 mm }`));
  expect([formatVersion, stackup?.length]).toEqual([format, layers]);
});

test.each([
  ['spec.stackup.reference', 3, /spec.substrate.heightMm is 0.2104, but spec.stackup gives 1.2906/],
  ['spec.stackup.reference', 9, /a layer from 2 to 4/],
  ['spec.stackup.layers.2.kind', 'glue', /mask, copper or dielectric/],
  ['spec.stackup.layers.2.epsr', 4, /unknown key/],
  ['spec.substrate.mask.epsR', 3, /spec.substrate.mask.epsR is 3, but/],
  ['spec.pour', undefined, /a can stands on the pour/],
  ['spec.housing.lidMm', 2, /a can is its own lid/],
  ['stackup.2.epsR', 4, /stackup.2.epsR was edited/],
  ['substrate.mask.epsR', 3, /substrate.mask.epsR was edited/],
])('an edit of %s to %j is refused', (path, value, message) => {
  const [stored, keys] = [saved(), path.split('.')];
  keys.slice(0, -1).reduce((inner, key) => inner[key], stored)[keys.at(-1)] = value;
  expect(() => readDesign(JSON.stringify(stored))).toThrow(message);
});

test('a result belongs to its mask, its nickel and each of its layers', () => {
  const thinner = readSpec(specText(design.spec).replace('1.065', '0.5')).spec;
  const specs = [design.spec, thinner, ...['', 'finish: enig', 'mask: covered'].map(specOf)];
  expect(new Set(specs.map((spec) => boardFingerprint({ ...design, spec }))).size).toBe(specs.length);
});

test('a design of format 2 gains no finish, even through its text', () => {
  const stored = JSON.parse(readFileSync(new URL('format-2.json', import.meta.url), 'utf8'));
  stored.spec.fab = { name: 'Shop', orderForm: [], finishes: ['ENIG'] };
  const { spec, verdict } = readDesign(JSON.stringify(stored));
  expect([spec, verdict]).toEqual([stored.spec, stored.verdict]);
  expect(readSpec(specText(spec)).spec).toEqual(spec);
});

test('the order form names the stack-up, the layer count and the finish', () => {
  const { form, lines } = orderOf(boardOf(design), design.spec);
  const choices = Object.fromEntries(form.choices.map(({ label, value }) => [label, value]));
  expect(choices).toMatchObject({ Layers: '4', 'Stack-up': 'JLC04161H-7628', 'Surface finish': 'ENIG' });
  expect(lines[0].value).toContain('4 layers, 1.586 mm');
});
