import { expect, it } from 'vitest';
import { abs, scale, sub } from '../../src/maths/complex.ts';
import { runJob } from '../../src/solver/run-job.ts';
import { edgeSites, sensitivity } from '../../src/solver/sensitivity.ts';
import { solve } from '../../src/solver/solve.ts';
import { lineOf, lossless, rectangle } from '../support/structures.ts';

const coverage = { passband: { fromGhz: 4, toGhz: 8 }, topGhz: 12, referenceOhms: 50 };
const board = ({ patch = 0, stub = 0, via = 0 }) =>
  lineOf(
    lossless,
    1.14,
    8,
    [rectangle(2, 2.7 + stub, 0, 4), rectangle(4.5, 6, -2.2 - patch, 0)],
    [{ xMm: 2.35, yMm: 3.5 + via, drillMm: 0.36 }],
  );

it('gives the slopes that finite differences of whole runs give', async () => {
  const solution = await solve(board({}), { ...coverage, cellMm: 0.15, watch: edgeSites }, runJob);
  const names = ['patch', 'stub', 'via'];
  const slopes = sensitivity(
    solution,
    names.map((name) => ({ structure: board({ [name]: 1e-4 }), gain: 1e4 })),
  )(6);
  for (const [n, name] of names.entries()) {
    const [[moved], [still]] = [
      await solve(board({ [name]: 0.004 }), { ...coverage, mesh: solution.lattice.mesh }, runJob),
      solution,
    ].map((each) => each.at([6]));
    for (const key of ['s11', 's21', 's22']) {
      const expected = scale(sub(moved[key], still[key]), 1 / 0.004);
      expect(abs(sub(slopes[n][key], expected)) / abs(expected), `${name} ${key}`).toBeLessThan(0.1);
    }
  }
});
