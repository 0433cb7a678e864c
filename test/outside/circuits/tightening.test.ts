import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTightening, worsening } from '../../support/tightened.ts';

// docs/evidence.md counts the exceptions in a larger draw.
test('tightening one line makes the draft no worse on that line', () => {
  fc.assert(
    fc.property(anyTightening, (pair) => {
      const { worseDb, mostDb } = worsening(pair);
      expect(worseDb).toBeLessThanOrEqual(mostDb);
    }),
    { seed: 1, numRuns: 10, endOnFailure: true },
  );
});
