import { expect, it } from 'vitest';
import { settlingOf } from '../../../src/solver/stepping/settling.ts';

const LENGTH = 40;
const RINGING_OMEGA = 1.5;

/** A port's voltage and current: a unit impulse goes in, and a faint burst of ringing comes out as the record ends. */
function isSettled(strictBands) {
  const out = (n) =>
    n < LENGTH / 2 ? 0 : 1e-4 * Math.cos(RINGING_OMEGA * n) * Math.exp(-(((n - LENGTH) / 6) ** 2));
  const signal = (sign) => Array.from({ length: LENGTH }, (_, n) => (Number(n === 0) + sign * out(n)) / 2);
  const { check } = settlingOf({
    settling: { ports: [[0, 1]], topOmega: 2, tolerance: 0.01, strictBands },
    // Nothing is predicted, so each spectrum is the plain sum of its record.
    ringingFrom: LENGTH,
    leastSamples: LENGTH,
    mostSamples: LENGTH,
  });
  return check(Float32Array.from([...signal(1), ...signal(-1)]), LENGTH).isSettled;
}

it('holds a run for faint ringing only if that lies in a strict band', () => {
  const around = (omega) => [{ fromOmega: omega - 0.01, toOmega: omega + 0.01, tolerance: 1e-4 }];
  expect(isSettled([])).toBe(true);
  expect(isSettled(around(0.1))).toBe(true);
  expect(isSettled(around(RINGING_OMEGA))).toBe(false);
});
