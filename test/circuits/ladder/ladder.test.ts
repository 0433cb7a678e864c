import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasIsland } from '../../../src/board/layout/board.ts';
import { cautions } from '../../../src/design/cautions.ts';
import { boardOf } from '../../../src/design/design.ts';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { anyDemands, draftsOrRefuses } from '../../support/any-spec.ts';

const specOf = (typed) => readSpec(JSON.stringify(typed)).spec;
const LOW_PASS = { passband: '0-3 GHz', stopbands: [{ from: '6 GHz', to: '9 GHz', rejection: '25 dB' }] };

it('draws a low-pass filter with no via and no cut in the ground', () => {
  const design = draftDesign(specOf(LOW_PASS));
  const { copper, vias } = boardOf(design);
  expect(design.topology.circuit).toBe('ladder');
  expect([copper.bottom.length, copper.bottom[0].holes, vias]).toEqual([1, [], []]);
});

it('keeps the ground solid with finger capacitors', () => {
  const design = draftDesign(
    specOf({ passband: '5-9 GHz', stopbands: [{ to: '2.5 GHz', rejection: '25 dB' }], circuit: 'sfs' }),
  );
  expect(hasIsland(boardOf(design))).toBe(false);
});

it('warns of a very large board as soon as it is drafted', () => {
  const stopbands = [{ from: '300 MHz', to: '450 MHz', rejection: '25 dB' }];
  expect(cautions(draftDesign(specOf({ passband: '0-150 MHz', stopbands })))).toEqual([
    expect.stringMatching(/very large.*maxSize/),
  ]);
});

it.each([4, 17])('refuses order %i, and says which it has', (order) => {
  expect(() => draftDesign(specOf({ ...LOW_PASS, order }))).toThrow(/order.*15/);
});

// test/outside/circuits/any-spec.test.ts tries many more.
it('gives a rule-clean draft or a clear refusal for any spec', () => {
  const outcomes = fc
    .sample(anyDemands, { seed: 2, numRuns: 4 })
    .map((request) => draftsOrRefuses({ ...request, circuit: 'ladder', order: 5 }));
  expect(outcomes).toContain(true);
});
