import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/input/input-error.ts';
import { circuitFor, isInReach, offersFor } from '../../../src/circuits/catalogue.ts';
import { boardOf } from '../../../src/design/design.ts';
import { draftDesign } from '../../../src/design/draft-design.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { draftsOrRefuses } from '../../support/any-spec.ts';

const specOf = (fields: object) =>
  readSpec(
    JSON.stringify({ passband: '5.5-6 GHz', substrate: { name: 'ro4350b', height: '0.508 mm' }, ...fields }),
  ).spec;
const stopbandsTo = (to: string, rejection = '25 dB') => [
  { to: '4.4 GHz', rejection },
  { from: '7 GHz', to, rejection },
];

const inReach = (spec) =>
  offersFor(spec)
    .flat()
    .filter((topology) => isInReach(spec, topology));

describe('what is offered', () => {
  // A half wave resonates again at twice its frequency, and a quarter wave at three times.
  test.each([
    ['8 GHz', ['hairpin', 'interdigital']],
    ['12 GHz', ['interdigital']],
    ['18 GHz', ['stepped']],
  ])('a stopband to %s is in reach of %j', (to, forms) => {
    const found = inReach(specOf({ stopbands: stopbandsTo(to) })).map(({ form }) => form);
    expect([...new Set(found)].sort()).toEqual(forms);
  });

  test('more rejection takes more resonators', () => {
    const [few, many] = ['15 dB', '45 dB'].map(
      (rejection) => inReach(specOf({ stopbands: stopbandsTo('12 GHz', rejection) }))[0].order,
    );
    expect(many).toBeGreaterThan(few);
  });

  test.each([3, 10, 30, 44, 55])('a band %i per cent wide is in reach', (width) => {
    const passband = { centre: '2 GHz', width: `${width} %` };
    const spec = specOf({ passband, substrate: { name: 'ro4003c', height: '0.813 mm' } });
    expect(inReach(spec).map(({ circuit }) => circuit)).toContain('resonators');
  });

  test('a ladder stands in where the rules forbid the gaps of a wide band', () => {
    const spec = specOf({
      passband: '4-5.6 GHz',
      stopbands: [
        { to: '2.6 GHz', rejection: '30 dB' },
        { from: '7.5 GHz', to: '10 GHz', rejection: '30 dB' },
      ],
      substrate: { height: '0.203 mm' },
      rules: { gap: '0.4 mm' },
    });
    expect(new Set(inReach(spec).map(({ circuit }) => circuit))).toEqual(new Set(['ladder']));
  });

  test('an even order is built where only one side is to be rejected', () => {
    const [topology] = inReach(specOf({ order: 4, stopbands: [{ to: '4 GHz' }] }));
    expect(topology).toMatchObject({ circuit: 'resonators', order: 4 });
  });

  test.each([
    [{ order: 1 }, /order is 1, but .* from 2 to 11/],
    [{ order: 12 }, /order is 12, but .* from 2 to 11/],
    [
      { circuit: 'resonators', passband: { to: '4 GHz' } },
      /starts at DC, and coupled resonators make only band-pass filters/,
    ],
    [
      { passband: '4-5.1 GHz', substrate: { height: '0.203 mm' }, rules: { gap: '0.5 mm' } },
      /need gaps of about .* rules.gap is 0.5 mm/,
    ],
    [{ circuit: 'resonators', passband: '3-9 GHz' }, /100 % wide/],
    [
      { circuit: 'resonators', order: 3, maxSize: { width: '3 mm' } },
      /maxSize.width is 3 mm, which is too small. .* × [45]\.\d mm/,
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

  test('for the GPS band alone is under 50 mm a side', () => {
    const { outline } = boardOf(draftDesign(readSpec('passband: 1.559-1.61 GHz').spec));
    expect(Math.max(outline.rightMm - outline.leftMm, outline.topMm - outline.bottomMm)).toBeLessThan(50);
  });

  // Its first guess lies so far off that the ripple's peaks do not show which way the skirts go.
  test('of seven resonators with strong stray couplings keeps every one in tune', () => {
    const spec = specOf({
      passband: { from: '5.1 GHz', to: '5.39 GHz', returnLoss: '13 dB' },
      stopbands: [
        { to: '4.71 GHz', rejection: '32 dB' },
        { from: '5.84 GHz', to: '10.3 GHz', rejection: '32 dB' },
      ],
      substrate: { name: 'ro4003c', height: '0.508 mm' },
    });
    const draft = circuitFor(spec, { circuit: 'resonators', form: 'interdigital', order: 7 }).draft();
    for (const n of [3, 4])
      expect(draft[`resonator${n}LengthMm`] / draft.resonator2LengthMm).toBeCloseTo(1, 1);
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
      housing: fc.record({ width: mm(8, 60), lid: mm(1, 5) }, { requiredKeys: ['width'] }),
    },
    { requiredKeys: ['circuit', 'order', 'passband', 'substrate'] },
  );

  test('keeps every rule, or else a limit is named as the cause', () => {
    const outcomes = fc.sample(anyFields, { seed: 1, numRuns: 6 }).map(draftsOrRefuses);
    expect(outcomes).toContain(true);
  });
});
