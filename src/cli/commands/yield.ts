import { percentText } from '../../base/text/numbers.ts';
import { withYield } from '../../design/with-yield.ts';
import { onNodeEngine } from '../node/node-engine.ts';
import { print, printJson, withProgress } from '../report/terminal.ts';
import { yieldLines } from '../report/yield-lines.ts';
import { command, DESIGN_FOLDER, JSON_FLAG, statusOf } from './command.ts';
import { openDesign } from './design-folder.ts';

export const estimate = command({
  usage: 'yield <dir>',
  summary: 'Estimate the share of built boards that will meet the spec',
  positionals: DESIGN_FOLDER,
  flags: { json: JSON_FLAG },
  examples: [['yield output/uwb', 'See the spread, and which tolerance matters most']],
  async run({ json }, dir) {
    const { design, folder } = await openDesign(dir);
    await folder.checkWritable(design);
    const result = await withProgress((onProgress) => onNodeEngine(withYield, design, { onProgress }));
    await folder.save(result);
    const { band: _, ...summary } = result.yield;
    if (json) printJson({ ...summary, verdict: result.verdict });
    else {
      const wanted = result.spec.yield;
      const basis =
        wanted === undefined ? ' at nominal dimensions' : `, with ${percentText(wanted)} of yield wanted`;
      print(...yieldLines(result.yield), `Verdict${basis}: ${result.verdict}`);
      print(`The page in ${folder.path} now shows the spread.`);
    }
    return statusOf(result.verdict);
  },
});
