import { readFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { unite } from '../../src/geometry/polygons.ts';
import { abs, complex, decibels } from '../../src/maths/complex.ts';
import { startNodeEngine } from '../../src/node/node-engine.ts';
import { solve } from '../../src/solver/solve.ts';
import { solverSettings } from '../../src/solver/solver-settings.ts';
import { readTouchstone } from '../../src/touchstone/read-touchstone.ts';
import { assess } from '../../src/verdict/assess.ts';
import { gerberStructure } from '../support/gerber-structure.ts';
import { sampleSpec } from '../support/sample-design.ts';
import { shared } from '../support/shared.ts';
import { lineOf, rectangle } from '../support/structures.ts';

const { engine, stop } = startNodeEngine(2, new URL('../../dist/solver-worker.js', import.meta.url));
afterAll(stop);

/** As the referee sees a response: from port 1 alone. */
function figuresOf(response) {
  const { figures, lines } = assess(
    sampleSpec,
    response.map((point) => ({ ...point, s22: point.s11, s12: point.s21 })),
  );
  return { ...figures, returnLossDb: lines[0].worst.gotDb, rejectionDb: lines[2].worst.gotDb };
}

it("agrees with openEMS on the referee's example, on every mesh", async () => {
  const rows = readFileSync(shared('referee', 'example', 'response.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const reference = rows
    .map((row) => row.split(',').map(Number))
    .map(([frequencyGhz, a, b, c, d]) => ({ frequencyGhz, s11: complex(a, b), s21: complex(c, d) }));
  const expected = figuresOf(reference);
  const board = gerberStructure(shared('referee', 'example'));
  // The coarse mesh only steers the tuner; the verdict comes from the second.
  for (const [cellMm, share] of [
    [0.12, 0.01],
    [0.08, 0.005],
    [0.06, 0.005],
  ]) {
    const solution = await solve(board, { ...solverSettings(sampleSpec, board, 'fine'), cellMm }, engine);
    const response = solution.at(reference.map((point) => point.frequencyGhz));
    const got = figuresOf(response);
    console.log(cellMm, solution.cells, got);
    expect(Math.abs(got.low3dbGhz / expected.low3dbGhz - 1)).toBeLessThan(share);
    expect(Math.abs(got.high3dbGhz / expected.high3dbGhz - 1)).toBeLessThan(share);
    expect(Math.abs(got.returnLossDb - expected.returnLossDb)).toBeLessThan(0.7);
    expect(Math.abs(got.rejectionDb - expected.rejectionDb)).toBeLessThan(0.7);
    for (const [n, { s21 }] of response.entries())
      expect(Math.abs(abs(s21) - abs(reference[n].s21))).toBeLessThan(0.04);
  }
});

it('agrees with a measured stepped line on FR-4 up to 5 GHz', async () => {
  const measured = readTouchstone(readFileSync(shared('data', 'measured', 'fr4-stepped-140mm.s2p'))).filter(
    ({ frequencyGhz }) => frequencyGhz >= 0.3 && frequencyGhz <= 5,
  );
  const substrate = {
    name: 'FR-4',
    epsR: 4.421,
    lossTangent: 0.0167,
    heightMm: 1.55,
    copperMm: 0.05,
    roughnessMm: 0.00015,
    conductivitySPerM: 5.84e7,
  };
  const plain = lineOf(substrate, 3, 140);
  const top = unite([
    rectangle(-1, 50, -1.5, 1.5),
    rectangle(50, 70, -4, 4),
    rectangle(70, 90, -0.5, 0.5),
    rectangle(90, 141, -1.5, 1.5),
  ]);
  const options = {
    referenceGhz: 1,
    topGhz: 6,
    cellMm: 0.35,
    referenceOhms: 50,
  };
  const solution = await solve({ ...plain, copper: { ...plain.copper, top } }, options, engine);
  const ours = solution.at(measured.map((point) => point.frequencyGhz));

  const lowest = (response, key, fromGhz, toGhz) =>
    response
      .filter(({ frequencyGhz }) => frequencyGhz > fromGhz && frequencyGhz < toGhz)
      .reduce((a, b) => (abs(b[key]) < abs(a[key]) ? b : a));
  const pairs = [
    ['s11', 3, 4.2],
    ['s21', 1, 3],
  ].map((where) => [ours, measured].map((each) => lowest(each, ...where).frequencyGhz));
  const worstDb = Math.max(...ours.map(({ s21 }, n) => Math.abs(decibels(s21) - decibels(measured[n].s21))));
  console.log(pairs, worstDb);
  expect(Math.abs(pairs[0][0] / pairs[0][1] - 1)).toBeLessThan(0.015);
  // The dip in S21 is broad, so its place is less sure than the null's.
  expect(Math.abs(pairs[1][0] / pairs[1][1] - 1)).toBeLessThan(0.05);
  // The measurement includes its connectors, and our loss is exact only at 2.5 GHz.
  expect(worstDb).toBeLessThan(1.5);
});
