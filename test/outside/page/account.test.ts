// The page holds every warning and every line of the order that the command prints or writes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pageIn } from '../../../scripts/open-page.ts';
import { inLabels } from '../../../src/page/state/labels.ts';
import { designed, shown, warningsOn } from './account.ts';
import { drop, enter, FLAT, field, idle, useChromium } from './browser.ts';

const open = useChromium(FLAT);

const LOW_PASS = 'passband: 0-2 GHz\nstopbands: 4-6 GHz\n';

test.each([
  ['JLCPCB', 'fab: jlcpcb', 'ENIG', []],
  [
    'JLCPCB',
    `${LOW_PASS}fab: jlcpcb\nsubstrate: { name: fr4, height: 1.524 mm }`,
    'OSP',
    [/1.43 mm of dielectric, not 1.524/],
  ],
  [
    'JLCPCB',
    `${LOW_PASS}fab: jlcpcb\nsubstrate: { name: fr4, height: 2 mm }\nlaunch: sma`,
    'OSP',
    [/DOES NOT FIT/],
  ],
  [
    'PCBWay',
    'passband: 3.1-10.6 GHz\nfab: pcbway\nrules: { drill: 0.2 mm }\nlaunch: sma',
    'Immersion silver',
    [/0.2 mm, is finer/, /DOES NOT GRIP/, /rated to 18 GHz/],
  ],
  [
    'Corner shop',
    `${LOW_PASS}fab: shop.yaml\nsubstrate: { height: 0.73 mm }\nrules: { trace: 0.15 mm }`,
    'ENEPIG',
    [/finer than the 0.2 mm/, /0.7 mm of dielectric/],
  ],
])('from %s, the page says what the command does of %j', async (fab, spec, finish, warnings) => {
  const { board, stdout, printed, written } = await designed(spec);
  expect(printed.warnings).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
  expect(printed.form).toContainEqual(['Surface finish', finish]);
  expect(written).toEqual(printed);
  const expected = { ...printed, warnings: printed.warnings.map(inLabels) };

  const page = await open(pageIn(board));
  expect(await shown(page)).toEqual(expected);
  expect(await page.locator('#fabrication').innerText()).toContain(`On the order form of ${fab}`);
  const figures = await page.locator('.verdict-card .figures dd').allInnerTexts();
  expect(figures.filter((figure) => stdout.includes(figure))).toHaveLength(4);

  const studio = await open(undefined);
  await drop(studio, 'design.json', readFileSync(join(board, 'design.json'), 'utf8'));
  await expect.poll(() => shown(studio), { timeout: 30_000 }).toEqual(expected);
});

test('a spec that is edited on the page gets the warnings that the command gives it', async () => {
  const specOn = (height) => `${LOW_PASS}fab: jlcpcb\nsubstrate: { name: fr4, height: ${height} }`;
  const [before, after] = [await designed(specOn('1.43 mm')), await designed(specOn('1.524 mm'))];
  const page = await open(pageIn(before.board));
  expect(await warningsOn(page)).toEqual([]);
  await field(page, 'substrate.height').evaluate((input) =>
    input.closest('details')?.setAttribute('open', ''),
  );
  await enter(page, 'substrate.height', '1.524 mm');
  await idle(page);
  expect(after.printed.warnings).toHaveLength(1);
  await expect
    .poll(() => warningsOn(page), { timeout: 30_000 })
    .toEqual(after.printed.warnings.map(inLabels));
  expect((await shown(page)).form).toEqual(after.printed.form);
});
