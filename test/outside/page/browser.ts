import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { openPage, startChromium } from '../../../scripts/open-page.ts';
import { pageHtml } from '../../../src/export/page-html.ts';
import { PROJECT_ROOT } from '../../support/shared.ts';

function writePage(folder, design) {
  const path = join(folder, 'page.html');
  writeFileSync(path, pageHtml(readFileSync(join(PROJECT_ROOT, 'dist/page.js'), 'utf8'), design));
  return path;
}

/** For tests that do not look at the 3D view, which is slow to draw without a graphics card. */
export const FLAT = '--disable-3d-apis';

/** One Chromium for a file's tests. `open` takes a design or a page's path, and fails its test on any fault. */
export function useChromium(...args) {
  let browser: Browser;
  const folder = mkdtempSync(join(tmpdir(), 'quasilump-page-'));
  beforeAll(async () => {
    browser = await startChromium(...args);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  return async function open(subject, options) {
    const path = typeof subject === 'string' ? subject : writePage(folder, subject);
    const { page, faults } = await openPage(browser, path, options);
    page.on('dialog', (dialog) => dialog.accept());
    onTestFinished(async () => {
      await page.context().close();
      expect(faults).toEqual([]);
    });
    return page;
  };
}

/** One page for all the tests of a file or a `describe`. Each of them fails on any fault. */
export function useSharedPage(design, ...args) {
  const shared = { page: undefined, faults: [] };
  let browser: Browser;
  const folder = mkdtempSync(join(tmpdir(), 'quasilump-page-'));
  beforeAll(async () => {
    browser = await startChromium(...args);
    Object.assign(shared, await openPage(browser, writePage(folder, design())));
    shared.page.on('dialog', (dialog) => dialog.accept());
    shared.page.setDefaultTimeout(60_000);
  });
  afterEach(() => expect(shared.faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  return shared;
}

export const field = (page, name) => page.locator(`[name="${name}"]`);

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const choose = (page, name) => page.getByRole('radio', { name, exact: true }).click();

export const text = (page, selector) => page.locator(selector).first().innerText();

export const readOut = (page) => text(page, '#overview .read-out');

export const verdict = (page) => page.locator('#overview .word').textContent();

export const idle = (page) => page.locator('.running').waitFor({ state: 'detached', timeout: 800_000 });

export async function enter(page, name, text) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
}

/** The files in the zip that Download gives. */
export async function download(page) {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  return unzipSync(readFileSync(await saved.path()));
}

export const drop = (page, name, text) => dropAll(page, { [name]: text });

/** Drops files together, given by their names as texts or as lists of bytes. */
export async function dropAll(page, texts) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts))
      transfer.items.add(new File([Array.isArray(text) ? new Uint8Array(text) : text], name));
    return transfer;
  }, texts);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

/** Each pair of texts on the page that overlap. */
export const collisions = (page) =>
  page.evaluate(() => {
    // The sticky bars lie over whatever has scrolled beneath them.
    scrollTo({ top: 0, behavior: 'instant' });
    const walker = document.createTreeWalker(document.getElementById('app'), NodeFilter.SHOW_TEXT);
    const boxes = [];
    while (walker.nextNode()) {
      const node = walker.currentNode;
      if (!node.textContent.trim() || node.parentElement.closest('option, .skip, .toast')) continue;
      const range = document.createRange();
      range.selectNode(node);
      // An ellipsis hides what runs past its box.
      const cut = getComputedStyle(node.parentElement).textOverflow === 'ellipsis';
      const end = cut ? node.parentElement.getBoundingClientRect().right : Infinity;
      for (const { left, right, top, bottom } of range.getClientRects())
        boxes.push({ node, text: node.textContent, left, right: Math.min(right, end), top, bottom });
    }
    // A line's box is taller than its letters.
    const overlap = (a, b) =>
      a.node !== b.node &&
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
    return boxes.flatMap((a, i) =>
      boxes.slice(0, i).flatMap((b) => (overlap(a, b) ? `${b.text} | ${a.text}` : [])),
    );
  });
