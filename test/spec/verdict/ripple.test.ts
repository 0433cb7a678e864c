import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abs, add, complex, div, mul, ONE, polar, scale, ZERO } from '../../../src/base/maths/complex.ts';
import { marginLines } from '../../../src/cli/report/assessment-lines.ts';
import { compareResult } from '../../../src/measurement/compare/compare-result.ts';
import { rippleCones } from '../../../src/optimiser/ripple-cones.ts';
import { assess, NO_ALLOWANCE } from '../../../src/spec/verdict/assess.ts';
import { headroomDb } from '../../../src/spec/verdict/spec-line.ts';
import { builtResponse, lineFigures } from '../../../src/tuning/yield/built-response.ts';
import { AXIS_NAMES } from '../../../src/tuning/yield/tolerances.ts';
import { spaced } from '../../support/responses.ts';
import { sampleDesign, sampleSpec } from '../../support/sample-design.ts';

// One resonator, 1 / (1 + jx) with x = (f − 5 GHz) / 1 GHz, loses 10 log10(1 + x²) dB and delays by 1 / 2π(1 + x²) ns.
const at = (ghz, cableNs = 0) => {
  const detuning = complex(0, ghz - 5);
  const s21 = div(polar(1, -2 * Math.PI * cableNs * ghz), add(ONE, detuning));
  return { frequencyGhz: ghz, s11: mul(detuning, s21), s22: mul(detuning, s21), s21, s12: s21 };
};
const sweep = (cableNs = 0) => spaced(3, 7, 401).map((ghz) => at(ghz, cableNs));
const rippleDb = (x) => 10 * Math.log10(1 + x ** 2);
const rippleNs = (x) => (1 - 1 / (1 + x ** 2)) / (2 * Math.PI);

const passband = { fromGhz: 4.5, toGhz: 5.5, returnLossDb: 5, rippleDb: 2, delayRippleNs: 0.04 };
const spec = { ...sampleSpec, passband, stopbands: [] };

it('gives a resonator’s ripples, whatever the cable before it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 200 }), (tenths) => {
      const [, loss, delay] = assess(spec, sweep(tenths / 10)).lines;
      expect(loss.worst.gotDb).toBeCloseTo(rippleDb(0.5), 4);
      expect(delay.worst.gotNs).toBeCloseTo(rippleNs(0.5), 4);
      expect(headroomDb(loss)).toBeCloseTo(20 * Math.log10(2 / rippleDb(0.5)), 2);
      expect(headroomDb(delay)).toBeCloseTo(20 * Math.log10(0.04 / rippleNs(0.5)), 1);
    }),
    { seed: 1, numRuns: 8 },
  );
});

it('allows for the solver’s error in frequency, loss and reflection', () => {
  const allowance = { frequencyShare: 0.01, reflection: 0.02, rejectionDb: 1, insertionLossDb: 0.1 };
  const assessment = assess(spec, sweep(), allowance);
  const [, loss, delay] = assessment.lines;
  expect(loss.worst.safeMarginDb).toBeCloseTo(2 - rippleDb(0.555) - 0.1, 3);
  expect(delay.worst.safeNs).toBeCloseTo(rippleNs(0.555) + 0.02 / (2 * Math.PI), 4);
  expect(assessment.verdict).toBe('not met');
  expect(Object.keys({ ...delay, ...delay.worst })).not.toEqual(expect.arrayContaining(['wantedDb']));
  expect(marginLines(assessment, true)[3]).toMatch(/0.040 ns +0.032 ns .* \+0.008 ns +-0.001 ns +FAILS/);
});

it('follows both ripples when a tolerance slides the response', () => {
  const shifts = AXIS_NAMES.map((axis) => (axis === 'epsR' ? 0.02 : 0));
  const slopes = { edges: [], shifts, shiftsAt: () => shifts, at: () => () => shifts.map(() => ZERO) };
  const [, loss, delay] = lineFigures(spec)(builtResponse(sweep(), slopes)(shifts.map(Math.sign)));
  const x = 5 - 4.5 / 1.02;
  expect(loss).toBeCloseTo(rippleDb(x), 3);
  expect(delay).toBeCloseTo(rippleNs(x) / 1.02, 4);
});

it('gives the tuner each ripple and its slope in the resonator’s width', () => {
  // Narrowing by a share e scales x by 1 + e, so dS21/de = −jx S21².
  const changesAt = (ghz) => [{ s21: scale(mul(at(ghz).s11, at(ghz).s21), -1) }];
  const worstOf = (limits) =>
    rippleCones({ ...spec, passband: { ...passband, ...limits } }, NO_ALLOWANCE, at, changesAt).reduce(
      (a, b) => (b.value > a.value ? b : a),
    );
  const slope = (of) => (of(1 + 1e-6) - of(1)) / 1e-6;
  const [loss, delay] = [worstOf({ delayRippleNs: undefined }), worstOf({ rippleDb: undefined })];
  expect(loss.value).toBeCloseTo(rippleDb(0.5) / 2, 4);
  expect(loss.along[0]).toBeCloseTo(slope((k) => rippleDb(0.5 * k)) / 2, 3);
  expect(delay.value).toBeCloseTo(rippleNs(0.5) / 0.04, 3);
  expect(delay.along[0]).toBeCloseTo(slope((k) => k * rippleNs(0.5 * k)) / 0.04, 2);
});

const compared = (response, more = {}) =>
  compareResult({ ...sampleDesign, spec: { ...spec, ...more }, simulation: { response: sweep() } }, response);

it('does not pass a delay on a file of magnitudes', () => {
  const level = (value) => complex(abs(value));
  const { verdict, notes } = compared(
    sweep().map((s) => ({
      ...s,
      s11: level(s.s11),
      s22: level(s.s22),
      s21: level(s.s21),
      s12: level(s.s12),
    })),
  );
  expect(verdict).toBe('unverified');
  expect(notes.join(' ')).toMatch(/delay ripple.*no phase/);
});

it('says that one measured board does not judge a yield', () => {
  const { verdict, scope, lines } = compared(sweep(), { yield: 0.8 });
  expect([verdict, scope]).toEqual(['met', 'with the yield not judged']);
  expect(lines.at(-1)).toMatchObject({ kind: 'yield', wantedShare: 0.8, covered: false });
});
