import { orNothing } from '../../base/input/input-error.ts';
import { parseData } from '../../base/input/parse-data.ts';
import { explore as exploreSpec, type Variant } from '../../design/choice/explore.ts';
import { otherBoards } from '../../design/choice/other-boards.ts';
import type { Spec } from '../../spec/spec.ts';
import { typedSpec } from '../../spec/typed-spec.ts';
import { exploreLines, exploreSummary } from '../report/explore-lines.ts';
import { print, printJson } from '../report/terminal.ts';
import { command, DONE, JSON_FLAG } from './command.ts';
import { SPEC_FLAGS, type SpecFlags, specFrom, specInputs } from './spec-flags.ts';

/** The spec on each other board that it leaves open, read just as `design` would read it with that board's flags. */
function variantsOf(spec: Spec, flags: SpecFlags, path?: string): Variant[] {
  const { input, overrides } = specInputs(flags, path);
  const { name, file, height } = typedSpec(input && parseData(input, 'The spec'), overrides).substrate;
  if (spec.stackup ? !spec.stackup.isReferenceChosen : height !== undefined) return [];
  return otherBoards(spec, (name ?? file) === undefined).flatMap((change) => {
    const added = change.flags.flatMap((word, n) =>
      n % 2 === 0 ? [[word.slice(2), change.flags[n + 1]]] : [],
    );
    const other = orNothing(() => specFrom({ ...flags, ...Object.fromEntries(added) }, path).spec);
    return other ? [{ spec: other, change }] : [];
  });
}

export const explore = command({
  usage: 'explore [spec]',
  summary: 'Estimate the best boards for a spec: the smallest, the least lossy, the surest',
  positionals: { spec: 'A YAML or JSON spec. Leave its height out to compare the stock cores' },
  flags: { json: JSON_FLAG, ...SPEC_FLAGS },
  examples: [
    ['explore wifi.yaml', 'What size, loss and yield cost each other'],
    ['explore --centre 5.5GHz --width 700MHz --fab jlcpcb', 'Across all that a fab stocks'],
  ],
  async run(flags, path?: string) {
    const { spec } = specFrom(flags, path);
    const options = exploreSpec(spec, variantsOf(spec, flags, path));
    if (flags.json) printJson(exploreSummary(options));
    else print(...exploreLines(spec, options));
    return DONE;
  },
});
