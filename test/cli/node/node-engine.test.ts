import { expect, it } from 'vitest';
import { startNodeEngine } from '../../../src/cli/node/node-engine.ts';
import { solve } from '../../../src/solver/solve.ts';
import { runJob } from '../../../src/solver/stepping/run-job.ts';
import { lineOf, lossy, rectangle } from '../../support/structures.ts';

const WORKER = new URL('../../../dist/solver-worker.js', import.meta.url);
const board = lineOf(lossy, 1.14, 6, [rectangle(2, 2.4, 0, 3), rectangle(3.5, 4.5, -2, 0)]);
const options = { referenceGhz: 10, topGhz: 20, cellMm: 0.1, tolerance: 0.05 };

const short = (engine) => (job) => engine({ ...job, mostSamples: 16 });

it('gives the same bits on one thread, on two, and on teams that share memory', async () => {
  const alone = await solve(board, options, short(runJob));
  expect(alone.cells).toBeGreaterThan(30_000);
  for (const cores of [2, 6]) {
    const { engine, stop } = startNodeEngine(cores, WORKER);
    const solution = await solve(board, options, short(engine)).finally(stop);
    expect(solution.at([5, 10, 15])).toEqual(alone.at([5, 10, 15]));
  }
});

it('rejects the runs that are under way or waiting when it is stopped', async () => {
  const { engine, stop } = startNodeEngine(2, WORKER);
  const solves = [0, 1].map(() => solve(board, { ...options, onShare: () => void stop() }, engine));
  await Promise.all(solves.map((each) => expect(each).rejects.toThrow('stopped')));
});
