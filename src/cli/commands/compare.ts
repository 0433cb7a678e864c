import { basename } from 'node:path';
import { compareResult } from '../../compare/compare-result.ts';
import { withOverlay } from '../../compare/overlay.ts';
import { readInput } from '../../node/read-input.ts';
import { MOST_TOUCHSTONE_BYTES, readTouchstone } from '../../touchstone/read-touchstone.ts';
import { comparisonLines } from '../report/comparison-lines.ts';
import { print, printJson } from '../report/terminal.ts';
import { command, DESIGN_FOLDER, DONE, JSON_FLAG, NOT_MET } from './command.ts';
import { openDesign } from './design-folder.ts';

export const compare = command({
  usage: 'compare <dir> <file>',
  summary: 'Judge a measured or simulated result against a design',
  positionals: { ...DESIGN_FOLDER, file: 'A two-port Touchstone file, from an analyser or HFSS' },
  flags: { json: JSON_FLAG },
  examples: [['compare output/uwb measured.s2p', 'See the margins, and how far each band edge moved']],
  async run({ json }, dir, file) {
    const { design, folder } = await openDesign(dir);
    const response = readTouchstone(readInput(file, MOST_TOUCHSTONE_BYTES));
    const comparison = compareResult(design, response);
    await folder.save(withOverlay(design, basename(file), response));
    if (json) printJson(comparison);
    else print(...comparisonLines(basename(file), comparison), `The page in ${folder.path} now overlays it.`);
    return comparison.verdict === 'met' ? DONE : NOT_MET;
  },
});
