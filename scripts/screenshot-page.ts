// Photographs a design's first screen for the README: tsx scripts/screenshot-page.ts [DIR] [PICTURE]
import { openPage, pageIn, startChromium } from './open-page.ts';

const [folder = 'output/example', path = 'docs/page.png'] = process.argv.slice(2);

const browser = await startChromium();
try {
  const { page, faults } = await openPage(browser, pageIn(folder), { deviceScaleFactor: 1.5 });
  if (faults.length > 0) throw new Error(faults.join('\n'));
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await browser.close();
}
