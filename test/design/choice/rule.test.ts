import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isBetter } from '../../../src/design/choice/rule.ts';

const board = ({ match = 3, skirt = 3, loss = 3, ...figures } = {}) => ({
  lines: [
    { demand: { kind: 'return loss' }, marginDb: match },
    { demand: { kind: 'rejection' }, marginDb: skirt },
    { demand: { kind: 'insertion loss' }, marginDb: loss },
  ],
  coreMm2: 100,
  insertionLossDb: 2,
  yield: 0.9,
  ...figures,
});

const ALL = {
  size: board({ coreMm2: 70, insertionLossDb: 4, yield: 0.7 }),
  loss: board({ coreMm2: 200, insertionLossDb: 1 }),
  yield: board({ coreMm2: 200, yield: 0.99 }),
  none: board(),
};

it.each(Object.keys(ALL))('with a preference for %s, that board beats each of the others', (name) => {
  const spec = name === 'none' ? {} : { prefer: name };
  const beaten = Object.keys(ALL).filter((other) => isBetter(spec, ALL[name], ALL[other]));
  expect(beaten).toEqual(Object.keys(ALL).filter((other) => other !== name));
});

it('puts a board that meets its lines before a smaller one that does not, the yield among them', () => {
  expect(isBetter({ prefer: 'size' }, board(), board({ coreMm2: 10, skirt: -1 }))).toBe(true);
  expect(isBetter({ prefer: 'size', yield: 0.8 }, board(), ALL.size)).toBe(true);
});

it('lets the loss give way before the rejection, and the rejection before the passband', () => {
  expect(isBetter({}, board({ loss: -9 }), board({ skirt: -4 }))).toBe(true);
  expect(isBetter({}, board({ skirt: -30 }), board({ match: -15 }))).toBe(true);
});

it('never has two boards each beat the other', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const anyBoard = fc
    .record({ match: within(-20, 9), skirt: within(-20, 9), coreMm2: within(1, 999), yield: within(0, 1) })
    .map(board);
  fc.assert(
    fc.property(
      anyBoard,
      anyBoard,
      fc.constantFrom(undefined, 'size', 'loss', 'yield'),
      (one, other, prefer) => {
        expect(isBetter({ prefer }, one, other) && isBetter({ prefer }, other, one)).toBe(false);
      },
    ),
    { seed: 1 },
  );
});
