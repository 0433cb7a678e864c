import fc from 'fast-check';
import { expect, it } from 'vitest';
import { goalSeries } from '../../src/optimiser/goals.ts';
import { sampleSpec } from '../support/sample-design.ts';

it('aims at a reflection that the verdict accepts, even when the allowance takes most of the limit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 8, max: 30 }), fc.integer({ min: 0, max: 75 }), (returnLossDb, percent) => {
      const wanted = 10 ** (-returnLossDb / 20);
      const allowance = { frequencyShare: 0.004, reflection: (wanted * percent) / 100, rejectionDb: 1 };
      const spec = { ...sampleSpec, passband: { ...sampleSpec.passband, returnLossDb } };
      const { limit } = goalSeries(spec, allowance, 4)
        .flat()
        .find(({ key }) => key === 's11');
      expect(limit + allowance.reflection).toBeCloseTo(wanted, 9);
    }),
    { seed: 3 },
  );
});
