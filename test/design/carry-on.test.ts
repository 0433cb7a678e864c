import { expect, it } from 'vitest';
import { carriedOn } from '../../src/design/carry-on.ts';
import { boardOf } from '../../src/design/design.ts';
import { designWithResults } from '../support/design-with-results.ts';

const { spec, dimensions } = designWithResults;

it('keeps the board and its result under a new limit', () => {
  const next = carriedOn(designWithResults, { ...spec, passband: { ...spec.passband, returnLossDb: 40 } });
  expect([next.dimensions, next.simulation, next.verdict]).toEqual([
    dimensions,
    designWithResults.simulation,
    'not met',
  ]);
});

it('shrinks the board for a higher permittivity, about as the wavelength does', () => {
  const next = carriedOn(designWithResults, {
    ...spec,
    substrate: { ...spec.substrate, epsR: 1.1 * spec.substrate.epsR },
  });
  expect(next.verdict).toBe('unverified');
  expect(next.dimensions.plateLengthMm / dimensions.plateLengthMm).toBeCloseTo(0.96, 1);
  expect(next.dimensions.plateLengthMm).toBeLessThan(dimensions.plateLengthMm);
});

it('brings the board within a new size limit', () => {
  const lengthOf = (design) => boardOf(design).core.rightMm - boardOf(design).core.leftMm;
  const lengthMm = Math.floor(9.5 * lengthOf(designWithResults)) / 10;
  expect(lengthOf(carriedOn(designWithResults, { ...spec, maxSize: { lengthMm } }))).toBeLessThanOrEqual(
    lengthMm,
  );
});

it.each([
  [{ circuit: 'hairpin' }, /another circuit or order, but tuning keeps this three-pole/],
  [{ passband: { ...spec.passband, fromGhz: 0 } }, /passband is too far.*quasilump design/],
])('refuses %j', (change, message) => {
  expect(() => carriedOn(designWithResults, { ...spec, ...change })).toThrow(message);
});
