import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { renderPages } from './render.ts';
import { STUDIES } from './studies.ts';
import { inProject, type Options, type Study, saveRow } from './study.ts';

const USAGE = `npm run evidence -- [STUDY [ROW...]] [OPTIONS]

Measures a study's rows, or all of them, and writes docs/evidence.md. With no study, it only writes the page.
Run "npm run build" first. "ladders" stands for ladders-1, ladders-2 and so on. A study of boards also takes
new rows: examples/NAME in docs, NAME in ../shared/specs, or any name with --spec or --design.

  --spec FILE    the row's spec
  --design DIR   the row's board, tuned already
  --check FILE   the JSON that the referee printed for it
  --table FILE   the referee's response as CSV, which a lossy filter's edges need
  --cell MM      the referee's cell
  --seed N       other random specs for reach; use it with --no-save
  --against DIR  a built checkout of a release, for speed
  --out DIR      keeps each board that is designed, in DIR/ROW
  --no-save      only prints the figures

Studies: ${Object.keys(STUDIES).join(', ')}`;

function rowsNamed({ rows }: Study, names: readonly string[]): readonly string[] {
  if (names.length === 0) return rows;
  return names.flatMap((name) => {
    const numbered = rows.filter((row) => row.replace(/-\d+$/, '') === name);
    return numbered.length > 0 ? numbered : name;
  });
}

const git = (...args: string[]) => execFileSync('git', args, { cwd: inProject(), encoding: 'utf8' }).trim();

function provenance() {
  const isEdited = git('status', '--porcelain', '--', 'src', 'substrates') !== '';
  const processor = cpus()[0].model.split(' ').slice(0, 2).join(' ');
  return {
    commit: git('rev-parse', '--short=7', 'HEAD') + (isEdited ? ' with edits' : ''),
    date: new Date().toISOString().slice(0, 10),
    machine: `${availableParallelism()} ${processor} cores, Node ${Number.parseInt(process.versions.node, 10)}`,
  };
}

function writePages(): void {
  for (const [path, text] of Object.entries(renderPages())) writeFileSync(inProject(path), text);
}

async function measure(name: string, names: string[], options: Options, isSaved: boolean): Promise<void> {
  if (!Object.hasOwn(STUDIES, name)) throw new Error(`There is no study "${name}".\n\n${USAGE}`);
  const rows = rowsNamed(STUDIES[name], names);
  if (rows.length > 1 && (options.spec || options.design || options.check))
    throw new Error('--spec, --design and --check describe one board, so name one row.');
  for (const row of rows) {
    const measured = await STUDIES[name].measure(row, options);
    console.log(row, measured.cells);
    if (Object.values(measured.cells).some((cell) => /NaN|undefined/.test(cell)))
      throw new Error(`A figure of ${row} is missing.`);
    if (!isSaved) continue;
    saveRow(name, row, { ...provenance(), ...measured });
    writePages();
  }
}

try {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values, positionals } = parseArgs({
    options: {
      spec: text,
      design: text,
      check: text,
      table: text,
      cell: text,
      seed: text,
      against: text,
      out: text,
      'no-save': flag,
      help: flag,
    },
    allowPositionals: true,
  });
  const [name, ...rows] = positionals;
  if (values.help) console.log(USAGE);
  else if (name) await measure(name, rows, values, !values['no-save']);
  else writePages();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
