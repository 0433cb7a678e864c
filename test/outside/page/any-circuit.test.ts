import { expect, test } from 'vitest';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { STUB_SPEC } from '../../support/stub-circuit.ts';
import { choose, download, enter, field, idle, press, text, useChromium, verdict } from './browser.ts';
import { stubPage } from './stub-page.ts';

const open = useChromium();

test('a circuit that only the catalogue lists is chosen from the menu, edited, simulated and downloaded', async () => {
  const ladder = draftDesign(readSpec(STUB_SPEC.replace('circuit: stub', 'circuit: ladder')).spec);
  const page = await open(await stubPage(ladder));
  expect(await field(page, 'circuit').locator('option').allInnerTexts()).toContain('Stub');
  await field(page, 'circuit').selectOption('stub');
  await idle(page);
  expect(await text(page, '.verdict-card')).toContain(
    'Circuit: line with one stub, since it comes nearest to the spec.',
  );
  expect(await page.locator('.schematic .element').count()).toBe(4);
  expect(await page.locator('main').innerText()).not.toMatch(/island|band-pass|NaN|undefined/i);

  await enter(page, 'passband.insertionLoss', '0.01');
  await idle(page);
  expect(await text(page, '.margins')).toMatch(/Insertion loss, 3–6 GHz estimated miss\s+≤ 0\.01 dB/);
  await choose(page, 'Dimensions');
  expect(await page.locator('#editor legend').allInnerTexts()).toEqual([
    expect.stringMatching(/^L1\s*0\.300 nH/),
    expect.stringMatching(/^C1\s*0\.300 pF/),
  ]);
  await enter(page, 'notchLengthMm', '3');

  await press(page, 'Simulate');
  await page.getByText('Simulated in full wave').waitFor({ timeout: 600_000 });
  // No copper line loses as little as 0.01 dB.
  expect(await verdict(page)).toBe('not met');
  expect(await text(page, '.margins .fails:last-child')).toContain('Insertion loss');

  // A small edit is refined by a run in the background, and lands on a new full-wave run.
  const gotDb = async () =>
    (await page.locator('#overview .margins td:nth-child(3)').allInnerTexts()).map(Number.parseFloat);
  await enter(page, 'notchLengthMm', '3.01');
  await page.getByText('the last full-wave result and its slopes').waitFor();
  const estimatedDb = await gotDb();
  await press(page, 'Simulate');
  await page.getByText('Simulated in full wave').waitFor({ timeout: 600_000 });
  for (const [n, db] of (await gotDb()).entries()) expect(Math.abs(db - estimatedDb[n])).toBeLessThan(0.5);

  await press(page, 'Estimate it');
  await idle(page);
  expect(await text(page, '.judgement .yield')).toBe('Yield 0.0 %');
  await page.reload();
  expect(await text(page, '.verdict-strip')).toMatch(/Not met[\s\S]*yield 0\.0 %/i);

  const stored = JSON.parse(Buffer.from((await download(page))['design.json']).toString());
  expect(stored).toMatchObject({ circuit: 'stub', verdict: 'not met', dimensions: { notchLengthMm: 3.01 } });
});
