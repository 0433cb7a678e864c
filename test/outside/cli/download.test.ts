import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { designWithResults } from '../../support/design-with-results.ts';
import { quasilump, stored } from '../../support/quasilump.ts';
import { sampleDesign } from '../../support/sample-design.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { download, useChromium } from '../page/browser.ts';

const open = useChromium();

test.each([sampleDesign, designWithResults])(
  "export carries on from the page's download, $verdict",
  async (design) => {
    const folder = scratchFolder();
    for (const [path, bytes] of Object.entries(await download(await open(design)))) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes);
    }
    const setting = `stubRiseMm=${stored(folder).dimensions.stubRiseMm + 0.05}`;
    const { status, stderr } = await quasilump(['export', folder, '--set', setting]);
    expect(status).toBe(0);
    // Progress, and no notice of a file that is taken for the user's own.
    expect(stderr.replace(/^ *\d+ s {2}slopes, run .*\n/gm, '')).toBe('');
  },
);
