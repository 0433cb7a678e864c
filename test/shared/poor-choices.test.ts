// Specs that once got a poor choice or poor advice. Their README says what is right.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assessmentOf } from '../../src/design/account.ts';
import { advise } from '../../src/design/advise.ts';
import { cautions } from '../../src/design/cautions.ts';
import { boardOf } from '../../src/design/design.ts';
import { draftDesign } from '../../src/design/draft-design.ts';
import { leastCircuit } from '../../src/design/least-circuit.ts';
import { remedies } from '../../src/design/remedies.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { shared } from '../support/shared.ts';

const specOf = (name, overrides?) =>
  readSpec(readFileSync(shared('inputs', 'specs', `${name}.yaml`)), { overrides }).spec;
const draftOf = (name, overrides?) => draftDesign(specOf(name, overrides));
const gotDb = (draft) => assessmentOf(draft).lines.map(({ worst }) => worst.gotDb);

test.each(['wide-2-18', 'band-20-40', 'band-60', 'high-pass-18', 'low-pass-walls', 'lossy-ladder'])(
  '%s is told at once that it is out of reach, and why',
  (name) => {
    const draft = draftOf(name);
    expect(cautions(draft)[0]).toMatch(/out of reach/);
    expect(advise(draft).filter((advice) => !advice.includes('draft'))).not.toEqual([]);
  },
);

test('asking for more rejection or less loss gives no less of it', () => {
  const stopbands = [{ from: '6 GHz', to: '8 GHz', rejection: '55 dB' }];
  expect(gotDb(draftOf('low-pass-60db'))[1]).toBeGreaterThan(
    gotDb(draftOf('low-pass-60db', { stopbands }))[1] - 1,
  );
  const looser = draftOf('less-loss', { passband: { insertionLoss: '6.6 dB' } });
  expect(gotDb(draftOf('less-loss'))[3]).toBeLessThan(gotDb(looser)[3] + 0.3);
});

test('too low an order is named as the cause', () => {
  expect(advise(draftOf('less-loss', { order: 3 })).join(' ')).toMatch(
    /would meet a spec that asks for.*order 3/,
  );
});

test('a board that fits its size is drawn', () => {
  const { core } = boardOf(draftOf('size-that-fits'));
  expect(core.rightMm - core.leftMm).toBeLessThanOrEqual(44);
  expect(core.topMm - core.bottomMm).toBeLessThanOrEqual(26);
});

test('a deep filter in a box shows no figure past the model, and is told of closer walls', () => {
  const draft = draftOf('deep-in-a-box');
  expect(Math.max(...gotDb(draft))).toBeLessThan(45.01);
  expect(advise(draft)).toEqual([expect.stringMatching(/waveguide/)]);
  expect(remedies(draft)).toEqual([expect.stringMatching(/--housing-width/)]);
});

test.each([
  ['order-4', /section takes order 3 and ladder takes an odd order/],
  ['resonators-dc', /only band-pass filters/],
  ['default-height', /^No stock core of .* is thin enough/],
])('%s is refused with its cause', (name, message) => {
  expect(() => draftOf(name)).toThrow(message);
});

test('a wide housing is blamed for a large board', () => {
  expect(cautions(draftOf('wide-housing'))).toContainEqual(
    expect.stringMatching(/very large.*housing.width is 1000 mm/),
  );
});

test('synth does not ask for a higher order at the highest', () => {
  expect(leastCircuit(specOf('synth-steep'))).toMatchObject({ meetsSpec: false, isHighest: true });
  // A Chebyshev filter with 60 dB of return loss and 20 dB at three times its edge needs order 6.
  expect(leastCircuit(specOf('synth-return-loss'))).toMatchObject({
    meetsSpec: true,
    topology: { order: 6 },
  });
});
