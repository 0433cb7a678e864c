import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PORT_PROBES } from '../openems/port-xml.ts';
import type { ProbeFiles } from '../openems/probe-response.ts';
import { InputError } from '../spec/input-error.ts';
import { errorCode, fileError } from './file-error.ts';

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
