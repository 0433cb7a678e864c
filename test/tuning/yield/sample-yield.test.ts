import { expect, it } from 'vitest';
import { add, complex, div, mul, ONE, sub, ZERO } from '../../../src/base/maths/complex.ts';
import { sweepGhz } from '../../../src/spec/verdict/coverage.ts';
import { builtResponse, lineFigures } from '../../../src/tuning/yield/built-response.ts';
import { sampleYield } from '../../../src/tuning/yield/sample-yield.ts';
import { AXIS_NAMES, drawShares } from '../../../src/tuning/yield/tolerances.ts';
import { sampleSpec } from '../../support/sample-design.ts';
import { steps } from '../../support/structures.ts';

const spec = { ...sampleSpec, stopbands: [] };
const ratioAt = (returnLossDb) => 1 / Math.sqrt(10 ** (returnLossDb / 10) - 1);
const [reflected, passed] = [complex(0.1), complex(Math.sqrt(0.99))];
const nominal = sweepGhz(spec).map((frequencyGhz) => ({
  frequencyGhz,
  s11: reflected,
  s22: reflected,
  s21: passed,
  s12: passed,
}));

const STILL = AXIS_NAMES.map(() => 0);
const slopesOf = (shifts, changes = () => AXIS_NAMES.map(() => ZERO)) => ({
  edges: [],
  shifts,
  shiftsAt: () => shifts,
  at: () => changes,
});

it('draws a normal distribution cut off at two standard deviations', () => {
  const shares = drawShares(4000).flat();
  expect(shares.every((share) => Math.abs(share) <= 1)).toBe(true);
  // 0.6827 / 0.9545 lie within one deviation, and the cut leaves 0.8796 of the deviation.
  expect(shares.filter((share) => Math.abs(share) < 0.5).length / shares.length).toBeCloseTo(0.7152, 2);
  expect(Math.sqrt(shares.reduce((sum, share) => sum + share ** 2, 0) / shares.length)).toBeCloseTo(
    0.8796 / 2,
    2,
  );
});

it('gives the yield of a board that fails beyond one standard deviation of height', () => {
  const slope = 2 * (ratioAt(14) - ratioAt(20));
  const withRatio = (ratio) => {
    const [s11, s21] = [ratio, 1].map((each) => complex(each / Math.hypot(1, ratio)));
    return { s11, s22: s11, s21, s12: s21 };
  };
  const [from, to] = [ratioAt(20), ratioAt(20) + slope].map(withRatio);
  const slopes = slopesOf(STILL, (measure) =>
    AXIS_NAMES.map((axis) => (axis === 'heightMm' ? sub(measure(to), measure(from)) : ZERO)),
  );
  const report = sampleYield(spec, nominal, builtResponse(nominal, slopes));
  expect(Math.abs(report.yield - (0.5 + 0.7152 / 2))).toBeLessThan(0.02);
  expect(report.tolerances[0]).toMatchObject({ name: 'heightMm', yieldWithout: 1 });
  expect(report.tolerances[1].costDb).toBe(0);
  expect(report.lines[0].medianDb).toBeCloseTo(20, 0);
  expect(report.band[0].s11.lowDb).toBeLessThan(report.band[0].s11.highDb);
});

it('follows a narrow band that slides by more than its width', () => {
  // One resonator of 2 % width has 14 dB of return loss over ±0.2039 %, and the band takes ±0.1 % of that.
  const passband = { fromGhz: 4.995, toGhz: 5.005, returnLossDb: 14 };
  const narrow = { ...spec, passband };
  const response = steps(4.8, 5.2, 801).map((frequencyGhz) => {
    const detuning = complex(0, (frequencyGhz / 5 - 1) / 0.01);
    const s21 = div(ONE, add(ONE, detuning));
    return { frequencyGhz, s11: mul(detuning, s21), s22: mul(detuning, s21), s21, s12: s21 };
  });
  const sliding = (shift) =>
    builtResponse(response, slopesOf(AXIS_NAMES.map((axis) => (axis === 'epsR' ? shift : 0))));
  const [returnLossDb] = lineFigures(narrow)(
    sliding(-0.03)(AXIS_NAMES.map((axis) => Number(axis === 'epsR'))),
  );
  expect(returnLossDb).toBeCloseTo(10 * Math.log10(1 + (0.01 / (1.001 / 0.97 - 1)) ** 2), 2);
  expect(sampleYield(narrow, response, sliding(2 * 0.001036)).yield).toBeCloseTo(0.7152, 1.4);
});

it('multiplies changes that each halve the leakage', () => {
  const leaking = (magnitude) => {
    const [s11, s21] = [complex(Math.sqrt(1 - magnitude ** 2)), complex(magnitude)];
    return { s11, s22: s11, s21, s12: s21 };
  };
  const response = sweepGhz(sampleSpec).map((frequencyGhz) => ({ frequencyGhz, ...leaking(0.01) }));
  const predict = builtResponse(
    response,
    slopesOf(STILL, (measure) => AXIS_NAMES.map(() => sub(measure(leaking(0.005)), measure(leaking(0.01))))),
  );
  const rejectionDb = (...shares) =>
    lineFigures(sampleSpec)(predict(AXIS_NAMES.map((_, n) => shares[n] ?? 0)))[1];
  expect(rejectionDb(1)).toBeCloseTo(46.02, 1);
  expect(rejectionDb(1, 1)).toBeCloseTo(52.04, 1);
});

it('leaves the rejection of a board alone where one port radiates much of its power', () => {
  const [s11, s22, s21] = [0.99, 0.3, 0.01].map((magnitude) => complex(magnitude));
  const response = sweepGhz(sampleSpec).map((frequencyGhz) => ({ frequencyGhz, s11, s22, s21, s12: s21 }));
  const predict = builtResponse(response, slopesOf(STILL));
  expect(lineFigures(sampleSpec)(predict(STILL))[2]).toBeCloseTo(40, 3);
});
