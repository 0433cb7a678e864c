import { join } from 'node:path';
import type { Design } from '../../design/design.ts';
import { boardOf } from '../../design/design.ts';
import { verifyDesign } from '../../design/verify-design.ts';
import { openemsModel, openemsSettings } from '../../export/openems/openems-model.ts';
import { onNodeEngine } from '../node/node-engine.ts';
import { MissingOpenemsError, simulateInOpenems } from '../node/run-openems.ts';
import { reportLines } from '../report/design-lines.ts';
import { print, tell, withProgress } from '../report/terminal.ts';
import { command, DESIGN_FOLDER, DONE, NOT_MET, valueFlag } from './command.ts';
import { type DesignFolder, openDesign } from './design-folder.ts';

function report(simulated: Design, folder: DesignFolder, written: readonly string[]): number {
  print(...reportLines(simulated, folder.path, written));
  return simulated.verdict === 'met' ? DONE : NOT_MET;
}

async function onBuiltin(design: Design, folder: DesignFolder): Promise<number> {
  await folder.checkWritable(design);
  const simulated = await withProgress((onProgress) => onNodeEngine(verifyDesign, design, { onProgress }));
  return report(simulated, folder, await folder.save(simulated));
}

async function onOpenems(design: Design, folder: DesignFolder): Promise<number> {
  const model = openemsModel(boardOf(design), openemsSettings(design.spec));
  const inputs = new Map(model.xmls.map((xml, port) => [`openems/port${port + 1}.xml`, Buffer.from(xml)]));
  await folder.checkWritable(design, inputs);
  tell(`The openEMS model has ${model.cells.toLocaleString('en')} cells. A run of it takes minutes.`);
  try {
    const simulated = await withProgress((onProgress) => simulateInOpenems(design, model, onProgress));
    return report(simulated, folder, await folder.save(simulated, inputs));
  } catch (error) {
    if (!(error instanceof MissingOpenemsError)) throw error;
    await folder.save(design, inputs);
    tell(
      `openEMS is not on the PATH, so nothing was simulated. Its model is in ${join(folder.path, 'openems')}.\n` +
        'Install it (Debian and Ubuntu: sudo apt install openems; others: https://www.openems.de) and run this again.',
    );
    return NOT_MET;
  }
}

export const simulate = command({
  usage: 'simulate <dir>',
  summary: 'Run a full-wave solver on a design, and update its verdict',
  positionals: DESIGN_FOLDER,
  flags: {
    engine: { ...valueFlag('The solver'), choices: ['builtin', 'openems'], default: 'builtin' },
  },
  examples: [
    ['simulate output/uwb', 'Verify a board after "export --set"'],
    ['simulate output/uwb --engine openems', 'Get a second opinion from openEMS'],
  ],
  async run({ engine }, dir) {
    const { design, folder } = await openDesign(dir);
    return (engine === 'openems' ? onOpenems : onBuiltin)(design, folder);
  },
});
