import { parentPort } from 'node:worker_threads';
import type { FieldJob, FieldRecord } from '../solver/engine.ts';
import { runJob, runSeat, type Seat } from '../solver/run-job.ts';

/** With a team, several threads share the job's slabs. */
export interface WorkOrder {
  readonly job: FieldJob;
  readonly team?: Omit<Seat, 'meet'> & { readonly gate: Int32Array };
}

export type WorkReport = { readonly share: number } | { readonly record: FieldRecord };

/** A step is short, so a thread looks this many times before it sleeps. */
const SPINS = 20_000;

/** A barrier: `gate` holds how many threads have come, and how often it has opened. */
function meet(gate: Int32Array, count: number): void {
  const opened = Atomics.load(gate, 1);
  if (Atomics.add(gate, 0, 1) === count - 1) {
    Atomics.store(gate, 0, 0);
    Atomics.add(gate, 1, 1);
    Atomics.notify(gate, 1);
  }
  for (let spin = 0; Atomics.load(gate, 1) === opened; spin++)
    if (spin > SPINS) Atomics.wait(gate, 1, opened);
}

const report = (message: WorkReport) => parentPort?.postMessage(message);

parentPort?.on('message', async ({ job, team }: WorkOrder) => {
  const onShare = (share: number) => report({ share });
  const seat = team && { ...team, meet: () => meet(team.gate, team.count) };
  report({ record: await (seat ? runSeat(job, seat, onShare) : runJob(job, onShare)) });
});
