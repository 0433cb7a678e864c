import type { FieldJob, FieldRecord, Settling } from './engine.ts';
import { polesOf, type Trace, traceOf, transform } from './ring-down.ts';

/** Each check comes this much later than the one before. */
const GROWTH = 1.09;
/** A reflection is never asked for as deep as a rejection is. */
const LEAST_REFLECTION_TOLERANCE = 0.002;
const EVEN_POINTS = 60;

/** How much further the outgoing waves moved between two records than they may, at the worst frequency. */
function excess({ ports, topTurn, tolerance }: Settling, now: Trace, before: Trace): number {
  const even = Array.from({ length: EVEN_POINTS + 1 }, (_, n) => (topTurn * n) / EVEN_POINTS);
  // A record's end shows most beside a resonance. At its very peak only its damping does, which is slow to tell.
  const flanks = polesOf(now, topTurn).flatMap(({ turn, decay }) =>
    [-1, 1].map((side) => turn + side * Math.max(decay, 0.002 * turn)),
  );
  const signals = Math.max(...ports.flat()) + 1;
  let worst = 0;
  for (const turn of [...even, ...flanks]) {
    const [a, b] = [transform(now, turn, signals), transform(before, turn, signals)];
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
  let before: Trace | undefined;
  return {
    isDue: (taken: number) => taken >= due,
    /** The end is not known ahead, so this only nears 1. */
    shareAt: (taken: number) => Math.max(taken / mostSamples, Math.tanh((0.7 * taken) / leastSamples)),
    check(samples: Float32Array, taken: number): Omit<FieldRecord, 'probes'> | undefined {
      const meters = traceOf(samples, taken, ringingFrom);
      before ??= traceOf(samples, taken, ringingFrom, Math.floor(taken / GROWTH));
      const isSettled = excess(settling, meters, before) < 1;
      before = meters;
      due = Math.min(mostSamples, Math.ceil(taken * GROWTH));
      return isSettled || taken >= mostSamples ? { meters, isSettled } : undefined;
    },
  };
}
