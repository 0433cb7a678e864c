import { expect, it } from 'vitest';
import { complex } from '../../src/maths/complex.ts';
import { sweepGhz } from '../../src/verdict/coverage.ts';
import { sampleYield } from '../../src/yield/sample-yield.ts';
import { builtResponse } from '../../src/yield/tolerance-slopes.ts';
import { AXIS_NAMES, drawShares, SIGMA_SHARE } from '../../src/yield/tolerances.ts';
import { sampleSpec } from '../support/sample-design.ts';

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

it('draws a normal distribution cut off at two standard deviations', () => {
  const shares = drawShares(4000).flat();
  expect(shares.every((share) => Math.abs(share) <= 1)).toBe(true);
  // 0.6827 / 0.9545 lie within one deviation, and the cut leaves 0.8796 of the deviation.
  expect(shares.filter((share) => Math.abs(share) < 0.5).length / shares.length).toBeCloseTo(0.7152, 2);
  expect(Math.sqrt(shares.reduce((sum, share) => sum + share ** 2, 0) / shares.length)).toBeCloseTo(
    SIGMA_SHARE,
    2,
  );
  expect(SIGMA_SHARE).toBeCloseTo(0.8796 / 2, 2);
});

it('gives the yield of a board that fails beyond one standard deviation of height', () => {
  const slope = 2 * (ratioAt(14) - ratioAt(20));
  const slopes = () => () =>
    AXIS_NAMES.map((axis) => ({ slope: complex(axis === 'heightMm' ? slope : 0), bend: complex(0) }));
  const report = sampleYield(spec, nominal, builtResponse(nominal, slopes));
  expect(Math.abs(report.yield - (0.5 + 0.7152 / 2))).toBeLessThan(0.02);
  expect(report.tolerances[0]).toMatchObject({ name: 'heightMm', yieldWithout: 1 });
  expect(report.tolerances[1].costDb).toBe(0);
  expect(report.lines[0].medianDb).toBeCloseTo(20, 0);
  expect(report.band[0].s11.lowDb).toBeLessThan(report.band[0].s11.highDb);
});
