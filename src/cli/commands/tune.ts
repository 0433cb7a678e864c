import { carriedOn } from '../../design/carry-on.ts';
import { circuitLine } from '../../design/draft-design.ts';
import { print, tell } from '../report/terminal.ts';
import { command, DESIGN_FOLDER, JSON_FLAG, NOT_MET, statusOf, valueFlag } from './command.ts';
import { designFolder, openDesign } from './design-folder.ts';
import { SPEC_FLAGS, specFrom, specOver } from './spec-flags.ts';
import { CENTRE_FLAG, saveAndReport, tuneInto } from './tuning.ts';

export const tune = command({
  usage: 'tune <dir>',
  summary: 'Tune a saved design further, after an edit or with a changed spec. It keeps its circuit',
  positionals: DESIGN_FOLDER,
  flags: {
    spec: valueFlag("A spec file to tune for, in place of the design's own"),
    out: valueFlag('The folder to write (default: the same)'),
    'no-centre': CENTRE_FLAG,
    json: JSON_FLAG,
    ...SPEC_FLAGS,
  },
  examples: [
    ['tune output/uwb', 'Carry on after "export --set", or after Ctrl-C'],
    ['tune output/uwb --eps-r 3.61 --out output/uwb-2', 'For the permittivity that "compare" found'],
    ['tune output/uwb --return-loss 15dB --yield 90%', 'For tighter limits'],
  ],
  async run(flags, dir) {
    const opened = await openDesign(dir);
    const spec =
      flags.spec === undefined ? specOver(opened.design.spec, flags) : specFrom(flags, flags.spec).spec;
    const start = carriedOn(opened.design, spec);
    const folder = flags.out === undefined ? opened.folder : designFolder(flags.out);
    (flags.json ? tell : print)(`Tuning ${spec.name} further.\n${circuitLine(start)}`);
    const result = await tuneInto(folder, start, { centre: !flags['no-centre'], keepsCircuit: true });
    await saveAndReport(folder, result, flags);
    return result.verdict === 'unverified' ? NOT_MET : statusOf(result.verdict);
  },
});
