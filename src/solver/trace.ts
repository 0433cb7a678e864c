import { add, type Complex, complex, div, mul, polar, sub } from '../maths/complex.ts';
import { radiansPerMm } from './units.ts';

/** Signals sampled together: all of them at the first time, then at the second, and so on. */
export interface Trace {
  readonly samples: Float32Array;
  readonly signals: number;
  readonly intervalMm: number;
  /** How the signals go on after the last sample: see `ringDownOf`. */
  readonly ringDown: readonly number[];
}

/** Each sample's weight in the Fourier sum. The last few also carry the endless tail that follows from them. */
function weightsOf({ samples, signals, intervalMm, ringDown }: Trace, frequencyGhz: number): Complex[] {
  const turn = -radiansPerMm(frequencyGhz) * intervalMm;
  const weights = Array.from({ length: samples.length / signals }, (_, n) => polar(1, turn * n));
  const terms = ringDown.map((each, n) => polar(each, turn * (n + 1)));
  const feedback = terms.reduce(sub, complex(1));
  let reaching = complex(0);
  for (let back = terms.length; back > 0; back--) {
    reaching = add(reaching, terms[back - 1]);
    const n = weights.length - back;
    weights[n] = add(weights[n], mul(weights[n], div(reaching, feedback)));
  }
  return weights;
}

/** Every signal's Fourier transform at one frequency. */
export function transform(trace: Trace, frequencyGhz: number) {
  const { samples, signals } = trace;
  const [re, im] = [new Float64Array(signals), new Float64Array(signals)];
  const weights = weightsOf(trace, frequencyGhz);
  // Two samples a pass halve the traffic to the sums. An odd record's last pass takes its sample twice, once with no weight.
  for (let n = 0; n < weights.length; n += 2) {
    const [{ re: cos, im: sin }, { re: nextCos, im: nextSin }] = [weights[n], weights[n + 1] ?? complex(0)];
    const next = n + 1 < weights.length ? signals : 0;
    for (let signal = 0, at = n * signals; signal < signals; signal++, at++) {
      re[signal] += cos * samples[at] + nextCos * samples[at + next];
      im[signal] += sin * samples[at] + nextSin * samples[at + next];
    }
  }
  return { re, im };
}

export function phasors(trace: Trace, frequencyGhz: number): Complex[] {
  const { re, im } = transform(trace, frequencyGhz);
  return Array.from(re, (each, n) => complex(each, im[n]));
}
