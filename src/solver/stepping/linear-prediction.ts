// After the pulse, every signal is a sum of the same few damped sinusoids, so each sample is a fixed linear
// combination of those before it (Prony's method, or linear prediction). That extrapolates a short record for ever.
import { type Complex, complex, div, polar, power, sub } from '../../base/maths/complex.ts';
import { solvePositive } from '../../base/maths/symmetric-matrix.ts';

/** Signals sampled together. `omega` is a frequency in radians a sample. */
export interface TimeSeries {
  /** Each signal's whole record follows that of the one before. */
  readonly samples: Float32Array;
  readonly length: number;
  /** The prediction coefficients, that of the latest sample first. */
  readonly predictor: readonly number[];
}

const MOST_TERMS = 160;
/** The predictor's order, as a share of the samples after the pulse. The rest give the equations. */
const SPAN = 0.85;
/** Ridge regularisation, which damps the poles that the data do not determine. */
const RIDGE = 1e-11;

/** Fits a predictor to the samples of every signal from `from` up to `to`, and drops those after them. */
export function fitPredictor(all: Float32Array, length: number, from: number, to = length): TimeSeries {
  const signals = all.length / length;
  const samples = new Float32Array(signals * to);
  for (let n = 0; n < signals; n++) samples.set(all.subarray(n * length, n * length + to), n * to);
  const terms = Math.max(0, Math.min(MOST_TERMS, Math.floor(SPAN * (to - from))));
  // products[a][b] sums x(n - a) x(n - b). Each diagonal is a running sum over one lag's products.
  const products = Array.from({ length: terms + 1 }, () => new Float64Array(terms + 1));
  for (let lag = 0; lag <= terms; lag++) {
    const lagged = new Float64Array(to);
    for (let start = 0; start < samples.length; start += to)
      for (let n = from + lag; n < to; n++) lagged[n] += samples[start + n] * samples[start + n - lag];
    let sum = 0;
    for (let n = from + terms; n < to; n++) sum += lagged[n];
    for (let near = 0; near + lag <= terms; near++) {
      products[near + lag][near] = sum;
      sum += lagged[from + terms - near - 1] - lagged[to - near - 1];
    }
  }
  const normal = products.slice(1).map((row) => row.slice(1));
  const ridge = RIDGE * Math.max(1e-200, ...normal.map((row, n) => row[n]));
  for (const [n, row] of normal.entries()) row[n] += ridge;
  const right = products.slice(1).map((row) => row[0]);
  return { samples, length: to, predictor: solvePositive(normal, right) };
}

/** Each sample's weight in the Fourier sum, as a real and an imaginary part. The last few also carry the extrapolated tail. */
export function weightsOf({ length, predictor }: TimeSeries, omega: number): number[] {
  const cos = Math.cos(omega);
  const sin = -Math.sin(omega);
  const weights = [1, 0];
  for (let at = 0; at < 2 * length - 2; at += 2)
    weights.push(weights[at] * cos - weights[at + 1] * sin, weights[at] * sin + weights[at + 1] * cos);
  // The terms of the predictor that reach back to a sample, or beyond it.
  const reaching: number[] = [];
  let re = 0;
  let im = 0;
  for (let back = predictor.length; back > 0; back--) {
    re += predictor[back - 1] * weights[2 * back];
    im += predictor[back - 1] * weights[2 * back + 1];
    reaching.push(re, im);
  }
  const gain = div(complex(1), complex(1 - re, -im));
  for (let n = 0, at = weights.length - reaching.length; n < reaching.length; n += 2, at += 2) {
    const factorRe = 1 + reaching[n] * gain.re - reaching[n + 1] * gain.im;
    const factorIm = reaching[n] * gain.im + reaching[n + 1] * gain.re;
    const own = weights[at];
    weights[at] = own * factorRe - weights[at + 1] * factorIm;
    weights[at + 1] = own * factorIm + weights[at + 1] * factorRe;
  }
  return weights;
}

/** The Fourier transform of a trace's first `signals` signals at one frequency. */
export function transform(
  trace: TimeSeries,
  omega: number,
  signals = trace.samples.length / trace.length,
): { readonly re: readonly number[]; readonly im: readonly number[] } {
  const { samples, length } = trace;
  const weights = weightsOf(trace, omega);
  const re: number[] = [];
  const im: number[] = [];
  for (let signal = 0; signal < signals; signal++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let n = 0, at = signal * length; n < length; n++, at++) {
      sumRe += weights[2 * n] * samples[at];
      sumIm += weights[2 * n + 1] * samples[at];
    }
    re.push(sumRe);
    im.push(sumIm);
  }
  return { re, im };
}

/** A resonance: its frequency, and how fast its amplitude dies, both in radians a sample. */
export interface Pole {
  readonly omega: number;
  readonly decay: number;
}

/** 1 - Σ c w^n and its slope in w, where w stands for a delay of one sample. */
function characteristic(predictor: readonly number[], w: Complex): [Complex, Complex] {
  let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
  for (let n = predictor.length; n >= 0; n--) {
    const nextSlopeRe = slopeRe * w.re - slopeIm * w.im + re;
    slopeIm = slopeRe * w.im + slopeIm * w.re + im;
    slopeRe = nextSlopeRe;
    const nextRe = re * w.re - im * w.im + (n === 0 ? 1 : -predictor[n - 1]);
    im = re * w.im + im * w.re;
    re = nextRe;
  }
  return [complex(re, im), complex(slopeRe, slopeIm)];
}

/** The predictor's lightly damped poles up to a frequency, by Newton's method from starts all along the band. */
export function polesOf({ predictor }: TimeSeries, topOmega: number): Pole[] {
  const poles: Pole[] = [];
  const spacing = 0.5 / Math.max(1, predictor.length);
  for (let start = spacing; start < topOmega + spacing; start += spacing) {
    let w = polar(1, -start);
    for (let round = 0; round < 30; round++) {
      const step = div(...characteristic(predictor, w));
      if (!(power(step) < (4 * spacing) ** 2)) break;
      w = sub(w, step);
      if (power(step) > 1e-20) continue;
      const [omega, decay] = [-Math.atan2(w.im, w.re), Math.log(power(w)) / 2];
      const isNew = poles.every((each) => Math.hypot(each.omega - omega, each.decay - decay) > 1e-8);
      if (isNew && omega > 1e-6 && omega <= topOmega && decay < 3 * spacing) poles.push({ omega, decay });
      break;
    }
  }
  return poles.sort((a, b) => a.omega - b.omega);
}
