import type { FieldJob, FieldRecord, Settling } from './engine.ts';
import { fitPredictor, polesOf, type TimeSeries, transform } from './linear-prediction.ts';

/** Each check comes this much later than the one before. */
const GROWTH = 1.09;
/** Specs ask for far less return loss than rejection, so S11 may converge more loosely than S21. */
const LEAST_REFLECTION_TOLERANCE = 0.002;
const EVEN_POINTS = 60;

/** The change in the outgoing waves between two records, over the tolerance, at the worst frequency. */
function excess(settling: Settling, now: TimeSeries, before: TimeSeries): number {
  const { ports, topOmega, strictBands } = settling;
  const even = Array.from({ length: EVEN_POINTS + 1 }, (_, n) => (topOmega * n) / EVEN_POINTS);
  // Truncation error is largest on a resonance's flanks. Its peak depends on the damping alone, which converges slowly.
  const flanks = polesOf(now, topOmega).flatMap(({ omega, decay }) =>
    [-1, 1].map((side) => omega + side * Math.max(decay, 0.002 * omega)),
  );
  const ends = strictBands.flatMap(({ fromOmega, toOmega }) => [fromOmega, toOmega]);
  const signals = Math.max(...ports.flat()) + 1;
  let worst = 0;
  for (const omega of [...even, ...flanks, ...ends]) {
    const { tolerance } =
      strictBands.find(({ fromOmega, toOmega }) => omega >= fromOmega && omega <= toOmega) ?? settling;
    const [a, b] = [transform(now, omega, signals), transform(before, omega, signals)];
    const [volts, amperes] = ports[0];
    const incident = Math.hypot(a.re[volts] + a.re[amperes], a.im[volts] + a.im[amperes]);
    for (const [port, [v, i]] of ports.entries()) {
      const moved = Math.hypot(a.re[v] - a.re[i] - b.re[v] + b.re[i], a.im[v] - a.im[i] - b.im[v] + b.im[i]);
      const allowed = port === ports.length - 1 ? tolerance : Math.max(tolerance, LEAST_REFLECTION_TOLERANCE);
      worst = Math.max(worst, moved / incident / allowed);
    }
  }
  return worst;
}

/** Watches a run, and ends it when more samples no longer change the waves that its record predicts. */
export function settlingOf({ settling, ringingFrom, leastSamples, mostSamples }: FieldJob) {
  let due = Math.min(mostSamples, leastSamples);
  let before: TimeSeries | undefined;
  return {
    isDue: (taken: number) => taken >= due,
    /** The end is not known ahead, so this only nears 1. */
    shareAt: (taken: number) => Math.max(taken / mostSamples, Math.tanh((0.7 * taken) / leastSamples)),
    check(samples: Float32Array, taken: number): Omit<FieldRecord, 'probes'> | undefined {
      const signals = fitPredictor(samples, taken, ringingFrom);
      before ??= fitPredictor(samples, taken, ringingFrom, Math.floor(taken / GROWTH));
      const isSettled = excess(settling, signals, before) < 1;
      before = signals;
      due = Math.min(mostSamples, Math.ceil(taken * GROWTH));
      return isSettled || taken >= mostSamples ? { signals, isSettled } : undefined;
    },
  };
}
