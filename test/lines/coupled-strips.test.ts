import { expect, test } from 'vitest';
import { capacitanceMatrix, coupledModes } from '../../src/lines/coupled-strips.ts';
import { staticMicrostrip } from '../../src/lines/microstrip.ts';
import { readSpec } from '../../src/spec/read-spec.ts';

const { substrate } = readSpec('{ passband: 5-6 GHz, substrate: { name: ro4350b, height: 0.508 mm } }').spec;
const pair = (widthMm: number, gapMm: number) =>
  [0, widthMm + gapMm].map((leftMm) => ({ leftMm, rightMm: leftMm + widthMm }));

test.each([0.2, 0.5, 1.1, 2.5])('a lone strip of %f mm is the line of Hammerstad and Jensen', (widthMm) => {
  const [{ effectivePermittivity, currents }] = coupledModes(substrate, [{ leftMm: 0, rightMm: widthMm }]);
  const line = staticMicrostrip(substrate, widthMm);
  expect(Math.abs(effectivePermittivity / line.effectivePermittivity - 1)).toBeLessThan(0.01);
  expect(Math.abs(currents[0] ** 2 * line.impedanceOhms - 1)).toBeLessThan(0.01);
});

test('the even mode of a pair is slower than a lone strip, and the odd mode faster', () => {
  const modes = coupledModes(substrate, pair(1, 0.3));
  const [odd, even] = modes.sort((a, b) => a.effectivePermittivity - b.effectivePermittivity);
  const lone = staticMicrostrip(substrate, 1).effectivePermittivity;
  expect(odd.currents[0] / odd.currents[1]).toBeCloseTo(-1, 6);
  expect(even.currents[0] / even.currents[1]).toBeCloseTo(1, 6);
  expect(odd.effectivePermittivity).toBeLessThan(lone);
  expect(even.effectivePermittivity).toBeGreaterThan(lone);
});

test('distant strips in air couple as two wires over a ground do', () => {
  const [widthMm, apartMm] = [0.1, 4];
  const [[own, mutual]] = capacitanceMatrix(
    { ...substrate, copperMm: 0 },
    pair(widthMm, apartMm - widthMm),
    1,
  );
  // A flat strip acts as a wire with a quarter of its width for a radius.
  const imageMm = 2 * substrate.heightMm;
  const byImages = Math.log(Math.hypot(apartMm, imageMm) / apartMm) / Math.log(imageMm / (widthMm / 4));
  expect(-mutual / own / byImages).toBeCloseTo(1, 2);
});
