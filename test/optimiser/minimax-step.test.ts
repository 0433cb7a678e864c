import fc from 'fast-check';
import { expect, it } from 'vitest';
import { minimaxStep } from '../../src/optimiser/minimax-step.ts';

/** The distance from the step to a point in the plane: the cone's phase is turned so that its value is real. */
function distanceTo(x, y) {
  const value = Math.hypot(x, y);
  return { value, along: [-x / value, -y / value], across: [y / value, -x / value], base: 0, weight: 1 };
}

const corners = [distanceTo(1, 1), distanceTo(5, 1), distanceTo(3, 4)];

it('finds the centre of the smallest circle around a triangle', () => {
  const { step, level } = minimaxStep(corners, [], 10);
  expect(step[0]).toBeCloseTo(3, 2);
  expect(step[1]).toBeCloseTo(11 / 6, 2);
  expect(level).toBeCloseTo(13 / 6, 2);
});

it('stops at a constraint', () => {
  const { step, level } = minimaxStep(corners, [{ slack: 2, slopes: [-1, 0] }], 10);
  expect(step[0]).toBeCloseTo(2, 2);
  expect(level).toBeCloseTo(Math.hypot(3, 0.17), 1);
});

it('never leaves its radius or crosses a constraint, and never promises worse than standing still', () => {
  const number = fc.integer({ min: 1, max: 500 }).chain((size) => fc.constantFrom(size / 100, -size / 100));
  const point = fc.tuple(number, number);
  fc.assert(
    fc.property(
      fc.array(point, { minLength: 1 }),
      fc.array(fc.tuple(number, point)),
      number,
      (points, lines, reach) => {
        const cones = points.map(([x, y]) => distanceTo(x, y));
        const constraints = lines.map(([slack, slopes]) => ({ slack: Math.abs(slack), slopes }));
        const { step, level } = minimaxStep(cones, constraints, Math.abs(reach));
        expect(Math.hypot(...step)).toBeLessThanOrEqual(Math.abs(reach));
        for (const { slack, slopes } of constraints)
          expect(slack + slopes[0] * step[0] + slopes[1] * step[1]).toBeGreaterThan(0);
        expect(level).toBeLessThan(1.01 * Math.max(...cones.map((cone) => cone.value)) + 0.001);
      },
    ),
    { seed: 1 },
  );
});
