import type { JobOptions } from '../design/design.ts';
import type { Engine } from '../solver/engine.ts';
import { startNodeEngine } from './node-engine.ts';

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
