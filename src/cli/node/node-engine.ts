import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Engine, FieldJob, FieldRecord } from '../../solver/stepping/engine.ts';
import { memoryFor } from '../../solver/stepping/load-kernel.ts';
import type { JobOptions } from '../../tuning/tuner/progress.ts';
import type { WorkOrder, WorkReport } from './solver-worker.ts';

/** With fewer cells than this for each thread, synchronisation costs more than the threads save. */
const LEAST_CELLS_A_THREAD = 15_000;
const LEAST_SLABS_A_THREAD = 4;

function threadsFor({ map }: FieldJob, cores: number): number {
  const [nx, slabs, nz] = map.counts;
  const most = Math.min(cores / 2, (nx * slabs * nz) / LEAST_CELLS_A_THREAD, slabs / LEAST_SLABS_A_THREAD);
  return Math.max(1, Math.floor(most));
}

export interface NodeEngine {
  readonly engine: Engine;
  /** Ends the threads. Runs under way, and any later ones, reject. */
  stop(): Promise<void>;
}

/**
 * Solves on worker threads. A solve has two jobs, so each gets at most half of the cores, and further jobs wait
 * their turn. The result is the same on any number.
 */
export function startNodeEngine(
  cores = availableParallelism(),
  entry = new URL('./solver-worker.js', import.meta.url),
): NodeEngine {
  const all: Worker[] = [];
  const idle: Worker[] = [];
  let stopped = false;

  const work = (order: WorkOrder, onShare?: (share: number) => void) =>
    new Promise<FieldRecord>((resolve, reject) => {
      const worker = idle.pop() ?? new Worker(entry, { execArgv: [] });
      if (!all.includes(worker)) all.push(worker);
      const onExit = () => reject(new Error('The field solver was stopped.'));
      const onReport = (report: WorkReport) => {
        if ('share' in report) return onShare?.(report.share);
        worker.off('message', onReport).off('error', reject).off('exit', onExit);
        idle.push(worker);
        // Of the threads that share a job, only the first returns the field record, and only its result is used.
        resolve(report.record as FieldRecord);
      };
      worker.on('message', onReport).on('error', reject).on('exit', onExit).postMessage(order);
    });

  const run = async (job: FieldJob, count: number, onShare?: (share: number) => void) => {
    if (stopped) throw new Error('The field solver was stopped.');
    if (count < 2) return work({ job }, onShare);
    const team = {
      count,
      memory: memoryFor(job, true),
      stop: new Int32Array(new SharedArrayBuffer(4)),
      counters: new Int32Array(new SharedArrayBuffer(8)),
    };
    const threads = Array.from({ length: count }, (_, index) =>
      work({ job, team: { ...team, index } }, index === 0 ? onShare : undefined),
    );
    return (await Promise.all(threads))[0];
  };

  let free = Math.max(2, cores);
  const waiting: { readonly count: number; start(): void }[] = [];
  const admit = () => {
    while (waiting.length > 0 && waiting[0].count <= free) {
      free -= waiting[0].count;
      waiting.shift()?.start();
    }
  };
  const engine: Engine = (job, onShare) =>
    new Promise((resolve) => {
      const count = threadsFor(job, cores);
      const release = () => {
        free += count;
        admit();
      };
      waiting.push({ count, start: () => resolve(run(job, count, onShare).finally(release)) });
      admit();
    });

  const stop = async () => {
    stopped = true;
    await Promise.all(all.map((worker) => worker.terminate()));
  };
  return { engine, stop };
}

/** Runs a job on worker threads that live only as long as it does. An abort stops them at once. */
export async function onNodeEngine<Input, Options extends JobOptions, Output>(
  job: (input: Input, engine: Engine, options?: Options) => Promise<Output>,
  input: Input,
  options?: Options,
): Promise<Output> {
  const { engine, stop } = startNodeEngine();
  options?.signal?.addEventListener('abort', stop);
  try {
    if (options?.signal?.aborted) await stop();
    return await job(input, engine, options);
  } finally {
    options?.signal?.removeEventListener('abort', stop);
    await stop();
  }
}
