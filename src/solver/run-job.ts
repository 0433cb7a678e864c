import type { Engine, FieldJob, FieldRecord } from './engine.ts';
import { type Kernel, loadKernel, memoryFor } from './load-kernel.ts';
import { LATE } from './ring-down.ts';

/** One thread's place among those that work on a job in shared memory. */
export interface Seat {
  readonly memory: WebAssembly.Memory;
  readonly index: number;
  readonly count: number;
  /** One value a slab, seen by every thread. */
  readonly energies: Float32Array;
  /** Returns when every thread has called it. */
  meet(): void;
}

/** Steps that a lone thread carries through each slab while it is in the cache. */
const STEPS_IN_FLIGHT = 6;

function stepper(job: FieldJob, kernel: Kernel, seat: Seat, from: number, to: number) {
  const words = new Float32Array(seat.memory.buffer);
  const sourcesIn = Array.from({ length: to }, (_, slab) => job.sources.filter((each) => each.slab === slab));
  const electric = (slab: number, step: number) => {
    kernel.advanceElectric(slab);
    if (step < job.pulse.length)
      for (const { word, weight } of sourcesIn[slab]) words[word] += weight * job.pulse[step];
  };
  const alone = (first: number, end: number) => {
    for (let start = first; start < end; start += STEPS_IN_FLIGHT) {
      const depth = Math.min(STEPS_IN_FLIGHT, end - start);
      for (let front = 0; front < to + depth - 1; front++) {
        for (let lag = Math.max(0, front - to + 1); lag < depth && lag <= front; lag++) {
          kernel.advanceMagnetic(front - lag);
          electric(front - lag, start + lag);
        }
      }
    }
  };
  const together = (first: number, end: number) => {
    for (let step = first; step < end; step++) {
      // The next thread needs this slab's new field, and is about to change the one that it is made from.
      kernel.advanceMagnetic(to - 1);
      seat.meet();
      for (let slab = from; slab < to; slab++) {
        if (slab < to - 1) kernel.advanceMagnetic(slab);
        electric(slab, step);
      }
      seat.meet();
    }
  };
  return seat.count === 1 ? alone : together;
}

/** Advances one seat's slabs until the fields die away. The first seat's record holds the samples. */
export async function runSeat(
  job: FieldJob,
  seat: Seat,
  onShare?: (share: number) => void,
): Promise<FieldRecord> {
  const kernel = await loadKernel(job, seat.memory);
  const [from, to] = [seat.index, seat.index + 1].map((n) =>
    Math.round((n * job.map.counts[1]) / seat.count),
  );
  const advance = stepper(job, kernel, seat, from, to);
  const words = new Float32Array(seat.memory.buffer);
  const probes = seat.index === 0 ? job.probes : new Uint32Array();
  const samples = new Float32Array(job.mostSamples * probes.length);
  let [taken, peak, energyShare, done, pulseGone] = [0, 0, 1, 0, 0];
  // The end of the record is extrapolated, so it must lie clear of the pulse.
  const isRinging = () => energyShare > job.quietShare || taken * (1 - LATE) < pulseGone + 1;
  while (taken < job.mostSamples && isRinging()) {
    advance(taken * job.stepsPerSample, (taken + 1) * job.stepsPerSample);
    for (let n = 0; n < probes.length; n++) samples[taken * probes.length + n] = words[probes[n]];
    for (let slab = from; slab < to; slab++) seat.energies[slab] = kernel.energy(slab);
    seat.meet();
    const energy = seat.energies.reduce((sum, each) => sum + each, 0);
    if (!Number.isFinite(energy)) throw new Error('The field solver became unstable on this board.');
    peak = Math.max(peak, energy);
    energyShare = energy / peak;
    taken++;
    if (energyShare > 0.15) pulseGone = taken;
    done = Math.max(done, taken / job.mostSamples, (Math.log(energyShare) / Math.log(job.quietShare)) ** 2);
    onShare?.(Math.min(1, done));
  }
  return { samples: samples.slice(0, taken * probes.length), energyShare };
}

/** The engine that computes on the calling thread. It needs no shared memory. */
export const runJob: Engine = (job, onShare) => {
  const energies = new Float32Array(job.map.counts[1]);
  return runSeat(job, { memory: memoryFor(job), index: 0, count: 1, energies, meet: () => {} }, onShare);
};
