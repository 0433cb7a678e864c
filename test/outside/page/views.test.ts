import { describe, expect, test } from 'vitest';
import { designWithResults } from '../../support/design-with-results.ts';
import { sampleDesign } from '../../support/sample-design.ts';
import { choose, useChromium, verdict } from './browser.ts';

const picture = (page) =>
  page.locator('.board-canvas canvas').evaluate(async (canvas) => {
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    return canvas.toDataURL();
  });

/** The sample's plate lies a little above the middle of its board. */
async function pointAtPlate(page) {
  const { x, y, width, height } = await page.locator('.stage').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2 - 5);
}

describe('with WebGL', () => {
  const open = useChromium();

  test('each view and switch changes the picture, and pointing names the copper', async () => {
    const page = await open(sampleDesign);
    const pictures = [];
    for (const view of ['3D', 'Exploded', 'Section', 'Bottom', 'Top']) {
      await choose(page, view);
      pictures.push(await picture(page));
    }
    await pointAtPlate(page);
    expect(await page.locator('.part-note').innerText()).toMatch(
      /C2 0\.734 pF\s*Top plate[\s\S]*plate length\s*2\.600 mm/,
    );
    expect(await page.locator('.schematic .lit').getAttribute('aria-label')).toBe('C2, 0.734 pF');
    pictures.push(await picture(page));

    await choose(page, '3D');
    for (const name of ['Exaggerate thickness', 'Mask', 'Substrate', 'Vias', 'Top copper', 'Close-up']) {
      await page.getByRole('checkbox', { name, exact: true }).click();
      pictures.push(await picture(page));
    }
    expect(new Set(pictures).size).toBe(pictures.length);
  });

  test('the keyboard reaches and works the board, the schematic and the plots', async () => {
    const page = await open(designWithResults);
    const tabTo = async (selector) => {
      for (let presses = 0; presses < 40; presses++) {
        await page.keyboard.press('Tab');
        if (await page.locator(`${selector}:focus`).count()) return;
      }
      throw new Error(`Tab does not reach ${selector}.`);
    };
    await tabTo('canvas');
    const before = await picture(page);
    await page.keyboard.press('ArrowLeft');
    expect(await picture(page)).not.toBe(before);

    await tabTo('.element');
    expect(await page.locator('.part-note').innerText()).toContain('L1 2.65 nH');

    await tabTo('.plot');
    const readOut = page.locator('#overview .read-out');
    expect(await readOut.innerText()).toMatch(/6\.85 GHz[\s\S]*Full-wave\s+−20\.0 dB/);
    await page.keyboard.press('End');
    expect(await readOut.innerText()).toMatch(/Full-wave\s+0\.0 dB\s+−37\.0 dB/);

    await tabTo('[type=checkbox]');
    await tabTo('[type=checkbox]');
    await page.keyboard.press('Space');
    const circuit = await page
      .getByLabel('Circuit model')
      .evaluateAll((boxes) => boxes.map(({ checked }) => checked));
    expect(circuit).toEqual([true, true, true, true, true]);
  });

  test('a phone needs no sideways scrolling, and a dark page prints light', async () => {
    const page = await open(designWithResults, {
      viewport: { width: 360, height: 740 },
      colorScheme: 'dark',
    });
    const theme = () => page.locator('html').getAttribute('data-theme');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await theme()).toBe('dark');

    await page.evaluate(() =>
      addEventListener('beforeprint', () =>
        Object.assign(window, { printed: document.documentElement.dataset.theme }),
      ),
    );
    const sheets = (await page.pdf({ format: 'A4' })).toString('latin1').match(/\/Type \/Page\b/g);
    expect(sheets.length).toBeLessThanOrEqual(4);
    expect([await page.evaluate('printed'), await theme()]).toEqual(['light', 'dark']);
  });
});

describe('without WebGL', () => {
  const open = useChromium('--disable-3d-apis');

  test('the page says why, and shows copper that can be pointed at in 2D', async () => {
    const page = await open(designWithResults);
    expect(await page.locator('.board-card').innerText()).toContain('no WebGL');
    expect(await verdict(page)).toBe('met');
    expect(await page.locator('.uplot canvas').count()).toBe(4);
    await choose(page, 'Bottom');
    await pointAtPlate(page);
    expect(await page.locator('.part-note').innerText()).toContain('Island');
  });
});
