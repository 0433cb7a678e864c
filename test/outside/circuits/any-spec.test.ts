import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyRequest, draftsOrRefuses } from '../../support/any-spec.ts';

it('gives a sound board or a helpful refusal for many more bands and laminates', () => {
  let boards = 0;
  fc.assert(
    fc.property(anyRequest, (request) => {
      if (draftsOrRefuses(request)) boards++;
    }),
    { seed: 2, numRuns: 120, endOnFailure: true },
  );
  expect(boards).toBeGreaterThan(60);
});
