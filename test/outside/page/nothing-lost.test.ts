// Nothing tuned is lost. These solve the stub circuit, which takes seconds.

import { expect, test } from 'vitest';
import { withSimulation } from '../../../src/design/design.ts';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { designJson } from '../../../src/design/file/write-design.ts';
import { withDimensions } from '../../../src/design/with-dimensions.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { sweepGhz } from '../../../src/spec/verdict/coverage.ts';
import { designWithResults, idealResponse } from '../../support/design-with-results.ts';
import { STUB_SPEC } from '../../support/stub-circuit.ts';
import {
  choose,
  download,
  drop,
  enter,
  FLAT,
  field,
  idle,
  press,
  text,
  useChromium,
  verdict,
} from './browser.ts';
import { stubPage } from './stub-page.ts';

const open = useChromium(FLAT);

const draftOf = (text) => draftDesign(readSpec(text).spec);
/** Any stub meets this, unless its notch falls in the passband. */
const easy = draftOf(
  STUB_SPEC.replace('returnLoss: 12', 'returnLoss: 3').replace('rejection: 12', 'rejection: 3'),
);
/** The tuner needs many runs to bring this one's notch back. */
const detuned = withDimensions(draftOf(STUB_SPEC), { notchLengthMm: 2 });

async function simulate(page) {
  await press(page, 'Simulate');
  await page.getByText('Simulated in full wave').waitFor({ timeout: 600_000 });
}

async function lengths(page) {
  await choose(page, 'Dimensions');
  return page.locator('#editor .entry input').evaluateAll((inputs) => inputs.map(({ value }) => value));
}

/** Whether the browser asks first. It does so on a reload exactly as on closing the tab. */
async function asksOnLeaving(page) {
  const kinds = [];
  page.on('dialog', (dialog) => kinds.push(dialog.type()));
  await page.reload();
  await page.locator('.verdict-card').waitFor();
  return kinds.includes('beforeunload');
}

async function undoUntilMet(page) {
  const undo = page.getByRole('button', { name: 'Undo' });
  while ((await verdict(page)) !== 'met' && (await undo.isEnabled())) await undo.click();
  return verdict(page);
}

/** The page itself presses Escape as soon as a dimension moves, so that the tune cannot end first. */
async function tuneAndCancel(page) {
  const before = await lengths(page);
  await press(page, 'Tune');
  await page.waitForFunction(
    (before) =>
      [...document.querySelectorAll('#editor .entry input')].some(({ value }, i) => value !== before[i]) &&
      dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' })),
    before,
    { timeout: 600_000, polling: 50 },
  );
  await page.getByText('Tuning was cancelled').waitFor();
}

test('a met board outlives a variant, a new draft, an edit after Undo and a reload, until it is downloaded', async () => {
  const page = await open(await stubPage(easy));
  await simulate(page);
  expect(await verdict(page)).toBe('met');
  const met = await lengths(page);

  await choose(page, 'Spec');
  await enter(page, 'substrate.epsR', '3.7');
  await idle(page);
  expect.soft(await asksOnLeaving(page), 'after a new draft').toBe(true);

  await choose(page, 'Dimensions');
  await enter(page, 'notchLengthMm', '7');
  await simulate(page);
  expect(await verdict(page)).toBe('not met');
  await page.reload();
  expect(await undoUntilMet(page), 'after a variant and a reload').toBe('met');
  expect(await lengths(page)).toEqual(met);

  await press(page, 'Undo');
  await enter(page, 'notchLengthMm', '6');
  expect(await undoUntilMet(page), 'after Undo and an edit').toBe('met');
  expect(await lengths(page)).toEqual(met);

  await download(page);
  expect(await asksOnLeaving(page), 'after a download').toBe(false);
  await page.locator('h1').click();
  expect(await asksOnLeaving(page), 'after a download and a reload').toBe(false);
});

test('a cancelled tune leaves a met board as it was, and a looser limit keeps any other', async () => {
  const response = idealResponse(20, sweepGhz(detuned.spec));
  const page = await open(
    await stubPage(withSimulation(detuned, { ...designWithResults.simulation, response })),
  );
  const before = await lengths(page);
  await tuneAndCancel(page);
  expect.soft([await verdict(page), await lengths(page)]).toEqual(['met', before]);

  await drop(page, 'design.json', designJson(detuned, {}));
  await page.getByText('Opened "design.json"').waitFor();
  await tuneAndCancel(page);
  const best = await lengths(page);
  expect(best).not.toEqual(before);
  for (const returnLossDb of ['11', '10']) {
    await choose(page, 'Spec');
    await enter(page, 'passband.returnLoss', returnLossDb);
    await idle(page);
    expect(await lengths(page)).toEqual(best);
    expect(await text(page, '.margins')).toContain(`≥ ${returnLossDb}.0 dB`);
    expect(await asksOnLeaving(page)).toBe(true);
  }

  await press(page, 'Draft a new board');
  await page.getByText('This is a new draft').waitFor();
  await choose(page, 'Dimensions');
  expect(Number(await field(page, 'notchLengthMm').inputValue())).toBe(
    draftOf(STUB_SPEC).dimensions.notchLengthMm,
  );
});
