import { expect, it } from 'vitest';
import { likelyAllowance } from '../../src/solver/allowance.ts';
import { sampleSpec } from '../support/sample-design.ts';

const [solid, slotted] = [undefined, [1]].map((belowMm) => ({ lattice: { mesh: { belowMm } } }));
const asking = (belowDb, aboveDb) => ({
  ...sampleSpec,
  stopbands: sampleSpec.stopbands.map((band, n) => ({ ...band, rejectionDb: [belowDb, aboveDb][n] })),
});

// At 21.3 GHz, openEMS gave a ladder with plates 35.4 dB of rejection where this solver's worst was 37.9 dB.
it('allows for what leaks past a cut in the ground, where a deep upper stopband would feel it', () => {
  expect(likelyAllowance(asking(20, 35), slotted).rejectionDb).toBeGreaterThan(37.9 - 35.4);
  const usualDb = likelyAllowance(asking(20, 35), solid).rejectionDb;
  expect(usualDb).toBeLessThan(1.5);
  expect(likelyAllowance(asking(50, 20), slotted).rejectionDb).toBe(usualDb);
});
