import { withDimensions } from '../../design/with-dimensions.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { parseLengthMm } from '../../input/quantity.ts';
import { designLines, writtenLines } from '../report/design-lines.ts';
import { print } from '../report/terminal.ts';
import { command, DESIGN_FOLDER, statusOf, valueFlag } from './command.ts';
import { openDesign } from './design-folder.ts';

function readChanges(settings: readonly string[]): Record<string, number> {
  const changes = new Map<string, number>();
  for (const setting of settings) {
    const [name, length, ...more] = setting.split('=').map((part) => part.trim());
    if (!name || !length || more.length > 0) {
      throw new InputError(
        `--set: cannot read ${quote(setting)}. Write it like --set NAME=0.4mm, for a name under "dimensions" in design.json.`,
      );
    }
    if (changes.has(name)) throw new InputError(`--set: ${quote(name)} is given twice. Keep one.`);
    // A name that ends in its unit leaves no doubt about a bare number.
    changes.set(name, parseLengthMm(length, `--set ${name}`, /mm$/i.test(name) ? 'mm' : undefined));
  }
  return Object.fromEntries(changes);
}

export const exportFiles = command({
  usage: 'export <dir>',
  summary: "Rewrite a design's files, with any changed dimensions",
  positionals: DESIGN_FOLDER,
  flags: {
    set: { ...valueFlag('NAME=LENGTH, for a name under "dimensions" in design.json'), array: true },
  },
  examples: [
    ['export output/uwb --set NAME=0.4mm --set OTHER=100mil', 'Change two dimensions'],
    ['export output/uwb', 'Follow an edit to design.json, or bring back a deleted file'],
  ],
  async run(flags, dir) {
    const changes = readChanges(flags.set ?? []);
    const { design, folder } = await openDesign(dir);
    const changed = withDimensions(design, changes);
    const written = await folder.save(changed);
    const moves = Object.keys(design.dimensions)
      .filter((name) => changed.dimensions[name] !== design.dimensions[name])
      .map((name) => `${name}: ${design.dimensions[name]} mm → ${changed.dimensions[name]} mm`);
    if (moves.length > 0) print(...moves, '');
    print(...designLines(changed), '', ...writtenLines(changed, folder.path, written));
    return statusOf(changed.verdict);
  },
});
