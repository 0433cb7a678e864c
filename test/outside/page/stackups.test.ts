import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pageIn } from '../../../scripts/open-page.ts';
import { inLabels } from '../../../src/page/state/labels.ts';
import { boardText } from '../../support/kicad-boards.ts';
import { sampleDesign } from '../../support/sample-design.ts';
import { designed, shown, warningsOn } from './account.ts';
import {
  choose,
  collisions,
  download,
  drop,
  dropAll,
  enter,
  FLAT,
  field,
  idle,
  press,
  text,
  useChromium,
} from './browser.ts';

const open = useChromium();
const openFlat = useChromium(FLAT);
const SLOWLY = { timeout: 60_000 };

const FOUR_LAYERS = { stackup: 'JLC04161H-7628', pour: 'yes' };
const WIFI = [
  [5.15, 5.85, 12, 4.2],
  [0, 4, 25],
  [7.2, 11.8, 25],
];

function specFile(
  [[from, to, returnLoss, insertionLoss], ...stopbands],
  { 'housing.can.height': can, 'substrate.height': height, ...choices },
) {
  const band = (low, high) => ({ from: `${low} GHz`, to: `${high} GHz` });
  return JSON.stringify({
    name: 'mine',
    passband: { ...band(from, to), returnLoss, insertionLoss },
    stopbands: stopbands.map(([low, high, rejection]) => ({ ...band(low, high), rejection })),
    ...choices,
    ...(height && { substrate: { name: 'RO4350B', height } }),
    ...(can && { housing: { can } }),
  });
}

async function fillIn(page, [passband, ...stopbands], choices) {
  const enterAll = async (prefix, keys, values) => {
    for (const [n, key] of keys.entries()) await enter(page, `${prefix}.${key}`, String(values[n]));
  };
  await enter(page, 'name', 'mine');
  if (stopbands.length === 1) await press(page, 'Remove stopband 2');
  await enterAll('passband', ['from', 'to', 'returnLoss', 'insertionLoss'], passband);
  for (const [n, band] of stopbands.entries())
    await enterAll(`stopbands.${n}`, ['from', 'to', 'rejection'], band);
  for (const [name, value] of Object.entries(choices))
    await (name.includes('.') ? enter(page, name, value) : field(page, name).selectOption(value));
  await idle(page);
}

test.each([
  [
    'low-pass filter under mask',
    [
      [0, 6, 15, 2],
      [9.5, 18, 30],
    ],
    { ...FOUR_LAYERS, mask: 'covered' },
  ],
  ['Wi-Fi filter over a cut-out', WIFI, FOUR_LAYERS],
  [
    'high-pass filter under mask',
    [
      [2.75, 6, 12, 2.2],
      [0, 1.9, 25],
    ],
    { ...FOUR_LAYERS, mask: 'covered' },
  ],
  [
    'filter in a can',
    [
      [5.65, 5.85, 14, 3.5],
      [0, 4.9, 35],
      [6.8, 11.7, 35],
    ],
    { fab: 'JLCPCB', 'substrate.height': '0.508 mm', 'housing.can.height': '3 mm' },
  ],
])('the form drafts a %s as the command does', async (_, bands, choices) => {
  const { board, printed } = await designed(specFile(bands, choices));
  const page = await openFlat(undefined);
  await fillIn(page, bands, choices);
  expect(await page.locator('.problem').allInnerTexts()).toEqual([]);
  await expect
    .poll(() => shown(page), SLOWLY)
    .toEqual({ ...printed, warnings: printed.warnings.map(inLabels) });
  const files = await download(page);
  const { spec, topology, dimensions } = JSON.parse(readFileSync(join(board, 'design.json'), 'utf8'));
  const saved = JSON.parse(Buffer.from(files['design.json']).toString());
  expect([saved.spec, saved.topology, saved.dimensions]).toEqual([spec, topology, dimensions]);
});

test('four layers in a can are labelled when exploded, drawn one by one, and printed', async () => {
  const { board } = await designed(specFile(WIFI, { ...FOUR_LAYERS, 'housing.can.height': '3 mm' }));
  const page = await open(pageIn(board));
  expect(await field(page, 'stackup.reference').locator(':checked').innerText()).toBe('Automatic: layer 3');
  await choose(page, 'Exploded');
  const prepreg = '7628 prepreg 0.2104 mm, εr 4.4';
  for (const width of [1280, 390]) {
    await page.setViewportSize({ width, height: 844 });
    await expect
      .poll(() => page.locator('.layer-label').allTextContents(), SLOWLY)
      .toEqual([
        'Shield can 3 mm high inside',
        'Top mask 30.5 µm, εr 3.8',
        'Top copper 35 µm',
        prepreg,
        'Layer 2 15.2 µm, cut away',
        'Core 1.065 mm, εr 4.43',
        'Layer 3 15.2 µm, reference',
        prepreg,
        'Bottom copper 35 µm',
        'Bottom mask 30.5 µm, εr 3.8',
      ]);
    await expect.poll(() => collisions(page), SLOWLY).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }

  await choose(page, 'Layers');
  const outlines = [];
  for (const layer of ['L1', 'L2', 'L3']) {
    await choose(page, layer);
    outlines.push(await page.locator('.stage .copper').getAttribute('d'));
  }
  expect(new Set(outlines).size).toBe(3);
  expect(await page.locator('.gerber img').count()).toBe(4);

  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('.stack-up tr:visible').count()).toBe(10);
  expect(await page.locator('#fabrication .section-drawing:visible').last().textContent()).toMatch(
    /to the roof 3\.000 mm.*L2 to L3 1\.065 mm.*notch 0\.500 mm.*inside the can.*cut-out/,
  );
});

const OWN = `
name: <b>Ours</b>
layers:
  - { copper: 35 um }
  - { dielectric: 0.3 mm, name: RO4350B }
  - { copper: 18 um }
  - { dielectric: 1 mm, epsR: 4.5, lossTangent: 0.02, name: <i>glass</i> }
  - { copper: 35 um }
`;

test("the user's own stack-up changes only the board, and a spec finds the file that it names", async () => {
  const page = await openFlat(sampleDesign);
  await drop(page, 'low.yaml', 'name: low\npassband: 0-3 GHz\nstopbands: 6-9 GHz');
  await page.getByText('Opened "low.yaml"').waitFor();

  const [picker] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'open your own')]);
  await picker.setFiles({ name: 'ours.yaml', mimeType: 'text/yaml', buffer: Buffer.from(OWN) });
  await page.getByText('The board now has the stack-up in "ours.yaml"').waitFor();
  expect(await text(page, '.top-bar hgroup')).toMatch(/^low\s+.*3 GHz low-pass on <b>Ours<\/b>$/);
  await expect
    .poll(() => text(page, '.stack-up'), SLOWLY)
    .toMatch(/<i>glass<\/i>\s+εr 4\.5, tan δ 0\.02\s+1 mm/);

  await drop(page, 'radio.kicad_pcb', boardText([]));
  await page.getByText('The board now has the stack-up in "radio.kicad_pcb"').waitFor();
  expect(await warningsOn(page)).toContainEqual(expect.stringContaining("only KiCad's default stack-up"));

  const spec = 'name: both\npassband: 0-2 GHz\nstopbands: 4-6 GHz\nstackup: boards/ours.yaml';
  for (const [name, contents, cause] of [
    ['both.yaml', spec, /open "boards\/ours.yaml" together with the spec/],
    ['thin.yaml', 'layers: [{ copper: 35 um }]', /1 of them is copper/],
  ]) {
    await drop(page, name, contents);
    await page.locator('.toast.bad').getByText(cause).waitFor();
  }
  await dropAll(page, { 'ours.yaml': OWN, 'both.yaml': spec });
  await page.getByText('Opened "both.yaml"').waitFor();
  expect(await field(page, 'stackup').inputValue()).toBe('<b>Ours</b>');
});
