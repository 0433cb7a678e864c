import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkStoredSpec } from '../../src/spec/check-stored-spec.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { specText } from '../../src/spec/spec-text.ts';

const names = fc.oneof(
  fc.constantFrom(
    '</script><img src=x onerror=alert(1)>',
    'a"\n\'b',
    '*%',
    'null',
    '1.10',
    ' padded ',
    'a:\u00a0b',
    '// a',
    'it\'s "3,1"',
  ),
  fc.string({ unit: 'binary', maxLength: 20 }).map((text) => `n${text}`),
  fc.string().map((text) => `${text}n`),
);
const quantity = (min, max, unit) =>
  fc.double({ min, max, noNaN: true }).map((amount) => `${amount} ${unit}`);
const typedSpecs = fc.record(
  {
    name: names,
    passband: fc.oneof(
      fc.record({ from: quantity(500, 3000, 'MHz'), to: quantity(4, 12, 'GHz') }),
      fc.record({ to: quantity(1, 12, 'GHz'), insertionLoss: quantity(0.1, 5, 'dB') }),
      fc.record({ centre: quantity(1, 8, 'GHz'), width: quantity(0.5, 90, '%'), vswr: quantity(1.1, 3, '') }),
    ),
    stopbands: fc.constantFrom([], ['17-20 GHz', '13-15 GHz']),
    circuit: fc.constantFrom('auto', 'ladder', 'null'),
    order: fc.integer({ min: 1, max: 15 }),
    substrate: fc.oneof(
      fc.constantFrom('ro4350b', 'fr4', '5880'),
      fc.record({
        name: names,
        epsR: quantity(2, 10, ''),
        lossTangent: quantity(0, 0.02, ''),
        height: quantity(5, 25, 'mil'),
        copper: quantity(0.5, 2, 'mil'),
        conductivity: quantity(1, 60, 'MS/m'),
      }),
    ),
    launch: fc.constantFrom('none', 'sma', '2.92 mm', { name: 'sma', pinWidth: '30 mil' }),
    housing: fc.record({ pocket: quantity(10, 100, 'mil'), lid: quantity(1, 9, 'mm') }, { requiredKeys: [] }),
    fab: fc.record({ name: names, rules: fc.constant({ trace: '0.2 mm' }) }),
    maxSize: fc.record({ width: quantity(0.1, 1, 'in') }),
    tolerances: fc.record({ etch: quantity(0, 40, '%') }),
  },
  { requiredKeys: [] },
);

test('any spec keeps its name, and survives both as text and inside design.json', () => {
  fc.assert(
    fc.property(typedSpecs, (overrides) => {
      const { spec } = readSpec(undefined, { overrides });
      const again = readSpec(Buffer.from(specText(spec)));
      expect(spec.name).toBe(overrides.name ?? spec.name);
      expect(again.spec).toEqual(spec);
      expect(again.defaults.filter((line) => !/^(note|warning):/.test(line))).toEqual([]);
      expect(JSON.stringify(checkStoredSpec(JSON.parse(JSON.stringify(spec))))).toBe(JSON.stringify(spec));
    }),
    { seed: 1, numRuns: 200 },
  );
});
