// Times the page's edits, and its pauses during a tune: tsx scripts/bench-page.ts [DIR]
import { statSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import type { Page } from 'playwright-core';
import { openPage, pageIn, startChromium } from './open-page.ts';

const EDITS = 20;
const TUNING_MS = 20_000;

function report(what: string, timesMs: number[]): void {
  const sorted = timesMs.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.round(share * (sorted.length - 1))].toFixed(0).padStart(4);
  console.log(`${what.padEnd(34)} median ${at(0.5)} ms   95 % ${at(0.95)} ms   worst ${at(1)} ms`);
}

/** From the Enter key's own time stamp until the frame that shows its effect has been painted. */
const TIME_NEXT_KEY = `void (window.painted = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) =>
  requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))), { once: true, capture: true })))`;

/** Also gives the processor time of the page's own thread, which other work on the machine hardly changes. */
async function timeEdits(page: Page, name: string, by: number) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function threadMs() {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return 1000 * (metrics.find((metric) => metric.name === 'TaskDuration')?.value ?? Number.NaN);
  }
  const field = page.locator(`[name="${name}"]`);
  const start = Number(await field.inputValue());
  const [waitsMs, worksMs]: number[][] = [[], []];
  for (let i = 1; i <= EDITS; i++) {
    await field.fill((start + by * (i % 2)).toFixed(3));
    await page.evaluate(TIME_NEXT_KEY);
    await page.waitForTimeout(100);
    const beforeMs = await threadMs();
    await page.keyboard.press('Enter');
    waitsMs.push(await page.evaluate('window.painted'));
    worksMs.push((await threadMs()) - beforeMs);
    await atRest(page);
  }
  report(`editing ${name}`, waitsMs);
  report('  of which the page computes', worksMs);
}

/** After any redraft, the views that are out of sight follow, and the Gerbers' pictures come last. */
async function atRest(page: Page): Promise<void> {
  await page.locator('.running').waitFor({ state: 'detached' });
  await page.waitForTimeout(500);
  await page.locator('.gerber[aria-busy="false"]').first().waitFor();
}

/** The gaps between frames, which are what a scroll or a click would wait for. */
const frameGapsMs = (page: Page): Promise<number[]> =>
  page.evaluate(`(async () => {
    const gaps = [];
    for (let last = performance.now(), end = last + ${TUNING_MS}; last < end; last += gaps.at(-1)) {
      await new Promise(requestAnimationFrame);
      gaps.push(performance.now() - last);
    }
    return gaps;
  })()`);

const path = pageIn(process.argv[2] ?? 'output/example');
const browser = await startChromium();
try {
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
  );
  console.log(`The page is ${(statSync(path).size / 1e6).toFixed(2)} MB.`);
  const { page } = await openPage(browser, path);
  await page.getByRole('radio', { name: 'Dimensions' }).click();
  await timeEdits(
    page,
    (await page.locator('#editor .entry input').first().getAttribute('name')) ?? '',
    0.01,
  );
  await page.getByRole('radio', { name: 'Spec' }).click();
  await timeEdits(page, 'passband.to', -0.1);
  await page.getByRole('button', { name: 'Tune' }).click();
  report('between frames, while tuning', await frameGapsMs(page));
} finally {
  await browser.close();
}
