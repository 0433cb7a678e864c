import type { Design, Progress } from '../../design/design.ts';
import { draftDesign } from '../../design/draft-design.ts';
import { tuneDesign } from '../../design/tune-design.ts';
import { verifyDesign } from '../../design/verify-design.ts';
import { withOverlay } from '../../design/with-overlay.ts';
import { withYield } from '../../design/with-yield.ts';
import { designFiles } from '../../export/design-files.ts';
import { sidePictures } from '../../export/side-pictures.ts';
import { zipFiles } from '../../export/zip-files.ts';
import { layoutBoard } from '../../layout/layout-board.ts';
import { readTouchstone } from '../../network/read-touchstone.ts';
import type { Engine } from '../../solver/engine.ts';
import { surfaceCurrents } from '../../solver/surface-currents.ts';
import type { Spec } from '../../spec/spec.ts';
import { currentFrequenciesGhz } from '../currents/current-frequencies.ts';
import { pageHtml } from '../page-html.ts';

export interface Tools {
  readonly engine: Engine;
  readonly onProgress: (progress: Progress) => void;
}

/** All the work that is too slow for the page's own thread. */
export const TASKS = {
  draft: async (spec: Spec) => draftDesign(spec),

  tune: (design: Design, { engine, onProgress }: Tools) => tuneDesign(design, engine, { onProgress }),

  simulate: (design: Design, { engine, onProgress }: Tools) => verifyDesign(design, engine, { onProgress }),

  yield: (design: Design, { engine, onProgress }: Tools): Promise<Design> =>
    withYield(design, engine, { onProgress }),

  currents: ({ spec, dimensions }: Design, { engine, onProgress }: Tools) =>
    surfaceCurrents(
      layoutBoard(spec, dimensions),
      spec.passband,
      currentFrequenciesGhz(spec),
      engine,
      (share) => onProgress({ stage: 'surface currents', step: 1, share }),
    ),

  pictures: ({ spec, dimensions }: Design) => sidePictures(layoutBoard(spec, dimensions)),

  overlay: async ({ design, file }: { design: Design; file: File }) =>
    withOverlay(design, file.name, readTouchstone(new Uint8Array(await file.arrayBuffer()))),

  archive: async ({ design, script }: { design: Design; script: string }) =>
    zipFiles(await designFiles(design, pageHtml(script, design))),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskCall<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly input: TaskInput<Name>;
  /** Each leads to a solver's worker. */
  readonly solvers: readonly MessagePort[];
}
