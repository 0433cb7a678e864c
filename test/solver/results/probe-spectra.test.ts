import { expect, it } from 'vitest';
import { complex, div, polar, sub } from '../../../src/base/maths/complex.ts';
import { probeSpectra } from '../../../src/solver/results/probe-spectra.ts';

/** Probe p records (p + 1) decayⁿ. */
const runOf = (probes, length, decay) => ({
  samples: Float32Array.from(
    { length: probes * length },
    (_, at) => (Math.floor(at / length) + 1) * decay ** (at % length),
  ),
  length,
  predictor: [decay],
});

it('sums each geometric series, whichever solution was asked about before', () => {
  const few = [runOf(3, 5, 0.5), runOf(3, 9, -0.8)];
  const many = [runOf(21, 1000, 0.9), runOf(21, 7, 0.7)];
  for (const runs of [few, many, few]) {
    for (const [run, sums] of probeSpectra(runs, 0.4).entries()) {
      const { samples, length, predictor } = runs[run];
      const { re, im } = div(complex(1), sub(complex(1), polar(predictor[0], -0.4)));
      const wanted = Array.from({ length: samples.length / length }, (_, p) => [(p + 1) * re, (p + 1) * im]);
      expect([...sums]).toEqual(wanted.flat().map((each) => expect.closeTo(each, 3)));
    }
  }
});
