import { expect, it } from 'vitest';
import { abs, add, complex, div, polar, scale, sub } from '../../src/maths/complex.ts';
import { ringDownOf } from '../../src/solver/ring-down.ts';
import { phasors } from '../../src/solver/trace.ts';

it('sums the whole of two resonances from a record that ends while they still ring', () => {
  const modes = [
    { decay: 0.97, turn: 0.3 },
    { decay: 0.99, turn: 1.1 },
  ];
  const samples = Float32Array.from({ length: 60 }, (_, n) =>
    modes.reduce((sum, { decay, turn }) => sum + decay ** n * Math.cos(turn * n), 0),
  );
  // One sample a nanosecond.
  const trace = { samples, signals: 1, intervalMm: 299.792458, ringDown: ringDownOf([samples], 1) };
  for (const radians of [0.1, 0.3, 0.7, 1.1, 2]) {
    const series = modes.flatMap(({ decay, turn }) =>
      [turn, -turn].map((each) => div(complex(1), sub(complex(1), polar(decay, each - radians)))),
    );
    const exact = scale(series.reduce(add), 0.5);
    expect(abs(sub(phasors(trace, radians / (2 * Math.PI))[0], exact)) / abs(exact)).toBeLessThan(1e-3);
  }
});
