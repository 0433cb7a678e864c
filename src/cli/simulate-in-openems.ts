import { availableParallelism } from 'node:os';
import type { Design, JobOptions } from '../design/design.ts';
import { withSimulation } from '../design/with-simulation.ts';
import type { OpenemsModel } from '../openems/openems-model.ts';
import { openemsResult } from '../openems/openems-result.ts';
import { runOpenems } from './run-openems.ts';

const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Solves a design's model in openEMS, both ports at once. No process or scratch file outlives the run. */
export async function simulateInOpenems(
  design: Design,
  { xmls, cells, cellMm, steps }: OpenemsModel,
  onProgress: JobOptions['onProgress'],
): Promise<Design> {
  const stop = new AbortController();
  let ending: NodeJS.Signals | undefined;
  const end = (name: NodeJS.Signals) => {
    ending = name;
    stop.abort();
  };
  for (const name of ENDINGS) process.on(name, end);

  const reached = xmls.map(() => 0);
  const report = () => onProgress?.({ stage: 'openEMS', step: 1, share: Math.min(...reached) / steps });
  const threads = Math.max(1, Math.floor(availableParallelism() / xmls.length));
  const runs = xmls.map((xml, port) => {
    const onStep = (step: number) => {
      reached[port] = step;
      report();
    };
    return runOpenems(xml, { threads, onStep, signal: stop.signal });
  });
  try {
    const result = openemsResult(design.spec, await Promise.all(runs));
    return withSimulation(design, { engine: 'openems', cells, cellMm, ...result });
  } finally {
    stop.abort();
    await Promise.allSettled(runs);
    for (const name of ENDINGS) process.off(name, end);
    if (ending) process.kill(process.pid, ending);
  }
}
