import fc from 'fast-check';
import { expect, it } from 'vitest';
import { newtonStep } from '../../../src/optimiser/newton-step.ts';
import { failingShare } from '../../../src/tuning/tuner/failing-share.ts';
import { spaced } from '../../support/responses.ts';

// One dimension x and one even tolerance d. Boards pass where x + d lies from −0.1 to 0.3, so the best x is 0.1.
const side = (value, sign) => ({ cone: { value, along: [sign], across: [0] }, along: [sign], across: [0] });
const draws = spaced(-0.25, 0.25, 200).map((deviation) => [deviation]);
const checks = draws.map(() => [0, 1].map((sample) => ({ sample, nextShare: 0 })));
const failing = failingShare([side(0.7, 1), side(0.9, -1)], draws, checks);

it('counts the boards outside the limits', () => {
  expect(failing([0])).toBeCloseTo(0.3, 1);
  expect(failing([0.1])).toBeCloseTo(0.2, 1);
});

it('centres a board between its limits, as far as the trust region and the rules let it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 30 }), (radius, slack) => {
      const [step] = newtonStep(1, failing, [{ slack: slack / 100, slopes: [-1] }], radius / 100, 1e-5);
      const furthest = Math.min(radius, slack) / 100;
      expect(step).toBeLessThan(furthest);
      expect(step).toBeCloseTo(Math.min(0.1, furthest), 1.7);
    }),
    { seed: 2, numRuns: 10 },
  );
});
