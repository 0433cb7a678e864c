import { describe, expect, it } from 'vitest';
import { withDimensions } from '../../src/design/with-dimensions.ts';
import { InputError } from '../../src/input/input-error.ts';
import { sampleDesign, sampleDimensions } from '../support/sample-design.ts';

const verified = { ...sampleDesign, verdict: 'met', simulation: {}, yield: {}, overlay: {} };

describe('withDimensions', () => {
  it.each(['stubSpacingMm', 'stubSpacing', 'STUBSPACINGMM', 'stub_spacing_mm', ' stubspacing '])(
    'takes %j, and drops what described the old board',
    (name) => {
      expect(withDimensions(verified, { [name]: 0.4 })).toStrictEqual({
        ...sampleDesign,
        dimensions: { ...sampleDimensions, stubSpacingMm: 0.4 },
      });
    },
  );

  it('keeps the verdict when nothing really changes', () => {
    expect(withDimensions(verified, {})).toBe(verified);
    expect(withDimensions(verified, { stubSpacing: 0.1 + 0.2 })).toBe(verified);
  });

  it('lets the shift of the stubs be negative', () => {
    expect(withDimensions(verified, { stubShift: -0.2 }).dimensions.stubShiftMm).toBe(-0.2);
  });

  it.each([
    [{ stubSpaceing: 1 }, /"stubSpaceing". Did you mean stubSpacingMm\?/],
    [{ constructor: 1 }, /The dimensions are inputLineLengthMm, /],
    [{ plateLength: 0 }, /plateLengthMm is 0 mm. Give a length above 0/],
    [{ plateLength: -1 }, /plateLengthMm is -1 mm/],
    [{ plateLength: 2600 }, /up to 500 mm/],
    [{ stubShift: Number.NaN }, /stubShiftMm is not a finite number/],
    [{ plateLength: 2, PlateLengthMm: 3 }, /given twice/],
  ])('refuses %j', (changes, message) => {
    expect(() => withDimensions(verified, changes)).toThrow(InputError);
    expect(() => withDimensions(verified, changes)).toThrow(message);
  });
});
