import { join } from 'node:path';
import { advise } from '../../design/advise.ts';
import { cautions } from '../../design/cautions.ts';
import { circuitLine, draftDesign } from '../../design/draft-design.ts';
import { choiceLine } from '../../design/option-facts.ts';
import { remedies } from '../../design/remedies.ts';
import { stackUpNotes, stackUpWarnings } from '../../spec/stack-up-notes.ts';
import { adviceLine, warningLine } from '../report/design-lines.ts';
import { print, tell } from '../report/terminal.ts';
import { command, DONE, JSON_FLAG, NOT_MET, statusOf, valueFlag } from './command.ts';
import { designFolder, folderName } from './design-folder.ts';
import { SPEC_FLAGS, specFrom } from './spec-flags.ts';
import { CENTRE_FLAG, saveAndReport, tuneInto } from './tuning.ts';

export const design = command({
  usage: 'design [spec]',
  summary: 'Design a filter, tune it, and write its files',
  positionals: { spec: 'A YAML or JSON spec. With no spec and no flags: 3.1-10.6 GHz on RO4003C' },
  flags: {
    out: valueFlag('The folder to write (default: output/<name>)'),
    'no-tune': { type: 'boolean', describe: "Skip the solver: write the circuit model's board, unverified" },
    'no-centre': CENTRE_FLAG,
    json: JSON_FLAG,
    ...SPEC_FLAGS,
  },
  examples: [
    ['design uwb.yaml --out output/uwb', 'Tune a board for a spec file'],
    ['design --passband 0-4GHz --stopband 5.2-16GHz --rejection 35dB', 'A low-pass filter'],
    ['design --centre 5.5GHz --width 700MHz --fab jlcpcb', 'A band-pass filter from what a fab stocks'],
    ['design --passband 2-6.5GHz --substrate ro4003c --height 32mil --no-tune', 'A first look, with no file'],
  ],
  async run(flags, path?: string) {
    const { spec, defaults } = specFrom(flags, path);
    const say = (...lines: string[]) =>
      flags.json && lines.length > 0 ? tell(lines.join('\n')) : print(...lines);
    say(`Designing ${spec.name}.`);
    // The design's account repeats these warnings later.
    const toldLater = [...stackUpWarnings(spec), ...(flags.json ? [] : stackUpNotes(spec))];
    const filledIn = defaults.filter((line) => !toldLater.some((told) => line.endsWith(told)));
    if (filledIn.length > 0) say('Defaults filled in:', ...filledIn.map((line) => `  ${line}`));

    const folder = designFolder(flags.out ?? join('output', folderName(spec.name)));
    const draft = draftDesign(spec);
    const warnings = cautions(draft);
    say(choiceLine(spec), ...warnings.map(warningLine));
    const saying = { json: flags.json, alreadySaid: warnings };
    if (flags['no-tune']) {
      await saveAndReport(folder, draft, { ...saying, tried: remedies(draft) });
      return DONE;
    }
    // A spec that is out of reach should not cost a whole tune to find out about.
    say(...[...advise(draft), ...remedies(draft)].map(adviceLine));
    const result = await tuneInto(folder, draft, { centre: !flags['no-centre'] });
    if (result.topology !== draft.topology) say(`That circuit missed the spec. ${circuitLine(result)}`);
    await saveAndReport(folder, result, saying);
    return result.verdict === 'unverified' ? NOT_MET : statusOf(result.verdict);
  },
});
