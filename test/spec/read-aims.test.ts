import { describe, expect, it } from 'vitest';
import { formatOf } from '../../src/design/file/format.ts';
import { checkStoredSpec } from '../../src/spec/check-stored-spec.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { specText } from '../../src/spec/spec-text.ts';

const read = (passband: string, rest = '', overrides?: Record<string, unknown>) =>
  readSpec(`passband: { from: 5 GHz, to: 6 GHz, ${passband} }\n${rest}`, { overrides }).spec;

describe('ripple, delayRipple, yield and prefer', () => {
  const all = read('ripple: 0.5 dB, delayRipple: 300 ps', 'yield: 80 %\nprefer: Loss');

  it('are read, and survive the spec text and design.json', () => {
    expect(all).toMatchObject({
      passband: { rippleDb: 0.5, delayRippleNs: 0.3 },
      yield: 0.8,
      prefer: 'loss',
    });
    expect(readSpec(specText(all)).spec).toEqual(all);
    expect(checkStoredSpec(JSON.parse(JSON.stringify(all)))).toEqual(all);
  });

  it('are taken back by none and auto', () => {
    const overrides = { passband: { ripple: 'none', delayRipple: 'none' }, yield: 'none', prefer: 'auto' };
    expect(readSpec(specText(all), { overrides }).spec).toEqual(read(''));
  });

  it.each([['ripple: 1'], ['delayRipple: 1 ns'], ['', 'yield: 0.5'], ['', 'prefer: size']])(
    'need a format that a release without them refuses: %s %s',
    (passband, rest = '') =>
      expect(formatOf(read(passband, `${rest}\ntolerances: { drillDiameter: 0 }`))).toBe(3),
  );

  it.each(['80', '0.8', '80%', '"≥ 80 %"', '80 percent', '0,8'])('reads a yield of %s', (typed) =>
    expect(read('', `yield: ${typed}`).yield).toBe(0.8),
  );

  it.each(['±0.25 dB', '+/-0.25', '0.5 dB p-p', '0.5dBpp', '≤ 0.5 dB'])('reads a ripple of %s', (typed) =>
    expect(read(`ripple: "${typed}"`).passband.rippleDb).toBe(0.5),
  );

  it.each([
    ['delayRipple: 0.3', '', /passband.delayRipple: 0.3 has no unit.*ns or ps/],
    ['ripple: 0.3 ns', '', /passband.ripple: cannot read "0.3 ns". Use dB/],
    ['groupDelay: 1 ns', '', /Did you mean delayRipple/],
    ['', 'ripple: 1 dB', /belongs under passband/],
    ['', 'yield: 120 %', /yield: "120 %" is out of range. Give a value from 1 % to 100 %/],
    ['', 'prefer: cost', /prefer: "cost" is not a choice/],
    ['', 'prefer: [size]', /Give size, loss or yield/],
  ])('refuses %s %s', (passband, rest, message) => expect(() => read(passband, rest)).toThrow(message));
});
