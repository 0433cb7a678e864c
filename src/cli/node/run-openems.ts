import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../base/input/input-error.ts';
import { boardOf, type Design, withSimulation } from '../../design/design.ts';
import type { OpenemsModel } from '../../export/openems/openems-model.ts';
import { openemsResult } from '../../export/openems/openems-result.ts';
import type { ProbeFiles } from '../../export/openems/probe-response.ts';
import { PORT_PROBES } from '../../export/openems/xml.ts';
import type { JobOptions } from '../../tuning/tuner/progress.ts';
import { errorCode, fileError } from './read-input.ts';

export class MissingOpenemsError extends Error {}

export interface OpenemsOptions {
  readonly threads: number;
  readonly signal?: AbortSignal;
  /** Called with the time step reached, every few seconds. */
  readonly onStep?: (step: number) => void;
}

async function solveIn(folder: string, { threads, signal, onStep }: OpenemsOptions): Promise<void> {
  const solver = spawn('openEMS', ['model.xml', `--numThreads=${threads}`], {
    cwd: folder,
    signal,
    killSignal: 'SIGKILL',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let lastWords = 'it gave no reason';
  solver.stderr.on('data', (chunk) => {
    lastWords = String(chunk).trim().split('\n').at(-1) || lastWords;
  });
  solver.stdout.on('data', (chunk) => {
    const step = /Timestep:\s+(\d+)/.exec(String(chunk));
    if (step) onStep?.(Number(step[1]));
  });
  const [status] = await once(solver, 'close').catch((error) => {
    throw errorCode(error) === 'ENOENT' ? new MissingOpenemsError() : error;
  });
  signal?.throwIfAborted();
  if (status !== 0) throw new InputError(`openEMS stopped early (${lastWords}). Use --engine builtin.`);
}

/** Runs one model in a scratch folder and returns its probes' records. */
export async function runOpenems(xml: string, options: OpenemsOptions): Promise<ProbeFiles> {
  let folder: string | undefined;
  try {
    const scratch = mkdtempSync(join(tmpdir(), 'quasilump-'));
    folder = scratch;
    writeFileSync(join(scratch, 'model.xml'), xml);
    await solveIn(scratch, options);
    const names = PORT_PROBES.flatMap(({ voltage, currents }) => [voltage, ...currents]);
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(scratch, name), 'utf8')]));
  } catch (error) {
    throw fileError(`Cannot run openEMS in ${tmpdir()}`, error);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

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
    const result = openemsResult(design.spec, boardOf(design), await Promise.all(runs));
    // openEMS gives no yield, so a spec that asks for one keeps the built-in solver's for this same board.
    const report = design.spec.yield === undefined ? undefined : design.yield;
    return withSimulation(design, { engine: 'openems', cells, cellMm, ...result }, report);
  } finally {
    stop.abort();
    await Promise.allSettled(runs);
    for (const name of ENDINGS) process.off(name, end);
    if (ending) process.kill(process.pid, ending);
  }
}
