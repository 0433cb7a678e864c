// After the pulse, every signal is a sum of the same few damped sinusoids, so each sample is a fixed linear
// combination of those before it (Prony's method, or linear prediction). That extrapolates a short record for ever.
import { add, type Complex, complex, div, mul, polar, power, sub } from '../../base/maths/complex.ts';
import { solvePositive } from '../../base/maths/symmetric-matrix.ts';

/** Signals sampled together. `omega` is a frequency in radians a sample. */
export interface TimeSeries {
  /** Each signal's whole record follows that of the one before. */
  readonly samples: Float32Array;
  readonly length: number;
  /** The prediction coefficients, that of the latest sample first. */
  readonly predictor: readonly number[];
}

export interface Spectra {
  readonly re: Float64Array;
  readonly im: Float64Array;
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

/** Each sample's weight in the Fourier sum. The last few also carry the extrapolated tail. */
function weightsOf({ length, predictor }: TimeSeries, omega: number): Spectra {
  const [re, im] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  const [cos, sin] = [Math.cos(omega), -Math.sin(omega)];
  re[0] = 1;
  for (let n = 0; n < length; n++) {
    re[n + 1] = re[n] * cos - im[n] * sin;
    im[n + 1] = re[n] * sin + im[n] * cos;
  }
  const terms = predictor.map((each, n) => complex(each * re[n + 1], each * im[n + 1]));
  const feedback = terms.reduce(sub, complex(1));
  let reaching = complex(0);
  for (let back = terms.length; back > 0; back--) {
    reaching = add(reaching, terms[back - 1]);
    const tail = mul(complex(re[length - back], im[length - back]), div(reaching, feedback));
    re[length - back] += tail.re;
    im[length - back] += tail.im;
  }
  return { re, im };
}

/** The Fourier transform of a trace's first `signals` signals at one frequency. */
export function transform(
  trace: TimeSeries,
  omega: number,
  signals = trace.samples.length / trace.length,
): Spectra {
  const { samples, length } = trace;
  const { re: cos, im: sin } = weightsOf(trace, omega);
  const [re, im] = [new Float64Array(signals), new Float64Array(signals)];
  // Two signals a pass share the weights. Of an odd count, the last is taken twice.
  for (let one = 0; one < signals; one += 2) {
    const two = Math.min(one + 1, signals - 1);
    let [oneRe, oneIm, twoRe, twoIm] = [0, 0, 0, 0];
    for (let n = 0, a = one * length, b = two * length; n < length; n++, a++, b++) {
      oneRe += cos[n] * samples[a];
      oneIm += sin[n] * samples[a];
      twoRe += cos[n] * samples[b];
      twoIm += sin[n] * samples[b];
    }
    re[one] = oneRe;
    im[one] = oneIm;
    re[two] = twoRe;
    im[two] = twoIm;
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
