import { signal } from '@preact/signals';
import type { Design, Simulation } from '../../design/design.ts';
import { requireBuildable } from '../../design/draft-design.ts';
import { withDimensions } from '../../design/with-dimensions.ts';
import { plainName } from '../../export/common/output-file.ts';
import type { Board } from '../../layout/board.ts';
import type { Progress } from '../../tuner/progress.ts';
import { ownScript } from '../workers/remote-call.ts';
import type { TaskResult } from '../workers/tasks.ts';
import { settledDesign } from './change-spec.ts';
import { keep, kept, preview } from './history.ts';
import { busy, startJob } from './job.ts';
import { attempt, tell } from './notice.ts';
import { study } from './study.ts';

export type Currents = TaskResult<'currents'>;

/** The last currents that were solved, with the board that they belong to. */
export const solvedCurrents = signal<{ readonly board: Board; readonly currents: Currents } | undefined>(
  undefined,
);

/** Full-wave results that exist only in this window. */
export const unsaved = new WeakSet<Simulation>();

function keepSolved(design: Design): void {
  if (design.simulation) unsaved.add(design.simulation);
  keep(design);
}

const action = (work: (design: Design) => Promise<void>) => () =>
  attempt(async () => {
    const design = await settledDesign();
    if (design && !busy()) await work(design);
  });

const solve = (name: 'simulate' | 'yield') =>
  action(async (design) => {
    requireBuildable(design);
    const solved = await startJob(name, design);
    if (solved) keepSolved(solved);
  });

export const simulate = solve('simulate');

export const findYield = solve('yield');

export const tune = action(async (design) => {
  let best = design;
  const showBest = ({ dimensions }: Progress) => {
    const next = withDimensions(best, dimensions ?? {});
    if (next !== best) preview.value = study(next);
    best = next;
  };
  try {
    const tuned = await startJob('tune', design, showBest);
    if (tuned) best = tuned;
    else
      tell(
        `Tuning was cancelled. ${best === design ? 'The board is as it was.' : 'This is the best board so far.'}`,
      );
  } finally {
    if (best !== design) keepSolved(best);
    preview.value = undefined;
  }
});

export const solveCurrents = action(async (design) => {
  const currents = await startJob('currents', design);
  if (currents && kept.value) solvedCurrents.value = { board: kept.value.board, currents };
});

export const download = action(async (design) => {
  requireBuildable(design);
  const bytes = await startJob('archive', { design, script: ownScript() });
  if (!bytes) return;
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'application/zip' }));
  Object.assign(document.createElement('a'), {
    href,
    download: `${plainName(design.spec.name)}-design.zip`,
  }).click();
  if (design.simulation) unsaved.delete(design.simulation);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});
