// What `design` and `tune` share: the tune itself, and what is printed after it.

import { availableParallelism } from 'node:os';
import type { Design } from '../../design/design.ts';
import { remedies } from '../../design/remedies.ts';
import { type TuneOptions, tuneDesign } from '../../design/tune-design.ts';
import { onNodeEngine } from '../node/node-engine.ts';
import { designSummary, reportLines } from '../report/design-lines.ts';
import { print, printJson, tell, withProgress } from '../report/terminal.ts';
import type { DesignFolder } from './design-folder.ts';

export const CENTRE_FLAG = {
  type: 'boolean',
  describe: 'Keep the most nominal margin, and trade none of it for yield',
} as const;

/** One board's runs keep about this many cores busy. */
const CORES_A_BOARD = 12;

export async function tuneInto(folder: DesignFolder, start: Design, options: TuneOptions): Promise<Design> {
  await folder.checkWritable(start);
  const interrupt = new AbortController();
  const { signal } = interrupt;
  // Never removed: under npm one Ctrl-C arrives twice, and the second would kill us before the board is saved.
  process.on('SIGINT', () => interrupt.abort());
  tell('Tuning on the full-wave solver. Ctrl-C keeps the best board so far.');
  const atOnce = Math.max(1, Math.floor(availableParallelism() / CORES_A_BOARD));
  const tuned = await withProgress((onProgress) =>
    onNodeEngine(tuneDesign, start, { ...options, onProgress, signal, atOnce }),
  );
  if (signal.aborted) tell('Interrupted. Keeping the best board so far.');
  return tuned;
}

interface Saying {
  readonly json?: boolean;
  readonly alreadySaid?: readonly string[];
  /** Remedies that are already known. */
  readonly tried?: readonly string[];
}

/** Writes a design, and prints its report. */
export async function saveAndReport(folder: DesignFolder, design: Design, saying: Saying): Promise<void> {
  const written = await folder.save(design);
  const { json, alreadySaid, tried = design.simulation ? remedies(design) : [] } = saying;
  if (json) printJson(designSummary(design, folder.path, tried));
  else print('', ...reportLines(design, folder.path, written, alreadySaid, tried));
}
