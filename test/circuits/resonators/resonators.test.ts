import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuitFor, proposalsFor } from '../../../src/circuits/catalogue.ts';
import { resonators } from '../../../src/circuits/resonators/resonators.ts';
import { boardOf, circuitOf } from '../../../src/design/design.ts';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { InputError } from '../../../src/input/input-error.ts';
import { checkRules } from '../../../src/rules/check-rules.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';

const specOf = (fields: object) =>
  readSpec(
    JSON.stringify({ passband: '5.5-6 GHz', substrate: { name: 'ro4350b', height: '0.508 mm' }, ...fields }),
  ).spec;
const stopbandsTo = (to: string, rejection = '25 dB') => [
  { to: '4.4 GHz', rejection },
  { from: '7 GHz', to, rejection },
];

describe('the choice', () => {
  test.each([
    ['8 GHz', 'hairpin'],
    ['12 GHz', 'interdigital'],
    ['18 GHz', 'stepped'],
  ])('a stopband to %s takes the %s form', (to, form) => {
    expect(proposalsFor(specOf({ stopbands: stopbandsTo(to) }))[0].topology.form).toBe(form);
  });

  test('more rejection takes more resonators', () => {
    const [few, many] = ['15 dB', '45 dB'].map(
      (rejection) =>
        resonators.propose(specOf({ stopbands: stopbandsTo('12 GHz', rejection) }))[0].topology.order,
    );
    expect(many).toBeGreaterThan(few);
  });

  test.each([3, 10, 30, 44, 55])('a band %i per cent wide is in reach', (width) => {
    const passband = { centre: '2 GHz', width: `${width} %` };
    const [first] = resonators.propose(
      specOf({ passband, substrate: { name: 'ro4003c', height: '0.813 mm' } }),
    );
    expect(first.eased).toBeUndefined();
  });

  test('a hopeless spec keeps its passband, and is told what gave way', () => {
    const spec = specOf({
      stopbands: [
        { to: '5.48 GHz', rejection: '40 dB' },
        { from: '7 GHz', to: '40 GHz' },
      ],
    });
    const [{ eased }] = resonators.propose(spec);
    expect(eased?.spec.passband).toEqual(spec.passband);
    expect(eased?.warning).toMatch(
      /for 40 dB of rejection, up to 5.48 GHz.*7–40 GHz.*low-pass filter in series/,
    );
  });

  test.each([
    [{ order: 1 }, /order is 1, but .* from 2 to 11/],
    [{ order: 12 }, /order is 12, but .* from 2 to 11/],
    [{ circuit: 'resonators', passband: { to: '4 GHz' } }, /starts at DC/],
    [
      { passband: '4-5.1 GHz', substrate: { height: '0.203 mm' }, rules: { gap: '0.5 mm' } },
      /need gaps of about .* rules.gap is 0.5 mm/,
    ],
    [{ circuit: 'resonators', passband: '3-9 GHz' }, /100 % wide/],
    [
      { circuit: 'resonators', order: 3, maxSize: { width: '3 mm' } },
      /maxSize.width is 3 mm, which is too small/,
    ],
  ])('%j is refused', (fields, message) => {
    expect(() => draftDesign(specOf(fields))).toThrow(message);
  });

  test('an unknown form is refused', () => {
    expect(() => circuitFor(specOf({}), { circuit: 'resonators', order: 3, form: 'ring' })).toThrow(
      InputError,
    );
  });
});

describe('the draft', () => {
  test('steps its resonators to fit a width that a quarter wave does not', () => {
    const design = draftDesign(
      specOf({ order: 3, stopbands: stopbandsTo('12 GHz', '15 dB'), maxSize: { width: '7 mm' } }),
    );
    const { core } = boardOf(design);
    expect(design.topology?.form).toBe('stepped');
    expect(core.topMm - core.bottomMm).toBeLessThanOrEqual(7);
  });

  test('names the resonators in its labels', () => {
    const { dimensions } = circuitFor(specOf({}), { circuit: 'resonators', order: 5, form: 'interdigital' });
    const labels = Object.fromEntries(dimensions.map(({ name, label }) => [name, label]));
    expect(labels.resonator2LengthMm).toMatch(/^resonators 2 and 4,/);
    expect(labels.gap2Mm).toBe('between resonators 2 and 3, and between 3 and 4');
  });

  const mm = (least: number, most: number) =>
    fc.integer({ min: 100 * least, max: 100 * most }).map((each) => `${each / 100} mm`);
  const anyFields = fc.record(
    {
      circuit: fc.constant('resonators'),
      order: fc.integer({ min: 2, max: 3 }),
      passband: fc.record({
        centre: fc.integer({ min: 1, max: 12 }).map((ghz) => `${ghz} GHz`),
        width: fc.integer({ min: 1, max: 70 }).map((percent) => `${percent} %`),
      }),
      substrate: fc.record({ name: fc.constantFrom('fr4', 'ro4003c', '5880'), height: mm(0.25, 1) }),
      rules: fc.record({ trace: mm(0.1, 0.3), gap: mm(0.1, 0.3), drill: mm(0.2, 0.8) }),
      maxSize: fc.record({ width: mm(4, 40) }),
      housing: fc.record({ width: mm(8, 60) }),
    },
    { requiredKeys: ['circuit', 'order', 'passband', 'substrate'] },
  );

  test('keeps every rule, or else a limit is named as the cause', () => {
    fc.assert(
      fc.property(anyFields, (fields) => {
        try {
          const design = draftDesign(specOf(fields));
          expect(checkRules(design.spec, boardOf(design))).toEqual([]);
          expect(Object.keys(design.dimensions).sort()).toEqual(
            circuitOf(design)
              .dimensions.map(({ name }) => name)
              .sort(),
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).toMatch(/too small|narrower than rules|but rules.gap is|No layout keeps/);
        }
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 8) },
    );
  });
});
