// The spectra of thousands of probes at hundreds of frequencies are most of the work of the adjoint method, so
// WebAssembly sums them. One memory serves every solution, and holds the records that were last asked about.

import { FOURIER } from '../kernel/compiled.ts';
import { type TimeSeries, weightsOf } from '../stepping/linear-prediction.ts';

interface Fourier {
  readonly memory: WebAssembly.Memory;
  weighSamples(samples: number, blocks: number, weights: number, length: number, sums: number): void;
}

const BLOCK = 8;
const PAGE_BYTES = 65536;

let fourier: Fourier | undefined;
let held: { runs: readonly TimeSeries[]; spectraAt(omega: number): Float32Array[] } | undefined;

function startFourier(): Fourier {
  const memory = new WebAssembly.Memory({ initial: 0 });
  const module = new WebAssembly.Module(Uint8Array.from(atob(FOURIER), (c) => c.charCodeAt(0)));
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Fourier;
}

function hold({ memory, weighSamples }: Fourier, runs: readonly TimeSeries[]) {
  const probes = runs[0].samples.length / runs[0].length;
  const blocks = Math.ceil(probes / BLOCK);
  let end = 0;
  const take = (count: number) => {
    end += count;
    return end - count;
  };
  const places = runs.map(({ length }) => ({
    samplesAt: take(BLOCK * blocks * length),
    sumsAt: take(2 * BLOCK * blocks),
    weightsAt: take(BLOCK * Math.ceil((2 * length) / BLOCK)),
  }));
  memory.grow(Math.max(0, Math.ceil((4 * end - memory.buffer.byteLength) / PAGE_BYTES)));
  const words = new Float32Array(memory.buffer);
  for (const [run, { samples, length }] of runs.entries()) {
    for (let probe = 0; probe < probes; probe++) {
      const first = places[run].samplesAt + (probe - (probe % BLOCK)) * length + (probe % BLOCK);
      for (let n = 0; n < length; n++) words[first + BLOCK * n] = samples[probe * length + n];
    }
  }
  const spectraAt = (omega: number) =>
    runs.map((run, n) => {
      const { samplesAt, weightsAt, sumsAt } = places[n];
      words.set(weightsOf(run, omega), weightsAt);
      weighSamples(4 * samplesAt, blocks, 4 * weightsAt, run.length, 4 * sumsAt);
      return words.subarray(sumsAt, sumsAt + 2 * probes);
    });
  return { runs, spectraAt };
}

/** For each run, the real and imaginary part of each probe's Fourier transform. The next call overwrites them. */
export function probeSpectra(runs: readonly TimeSeries[], omega: number): Float32Array[] {
  fourier ??= startFourier();
  if (held?.runs !== runs) held = hold(fourier, runs);
  return held.spectraAt(omega);
}
