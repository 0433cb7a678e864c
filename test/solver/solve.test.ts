import { describe, expect, it } from 'vitest';
import { unite } from '../../src/base/geometry/polygons.ts';
import { InputError } from '../../src/base/input/input-error.ts';
import { abs, arg, decibels, power, sub } from '../../src/base/maths/complex.ts';
import { microstrip } from '../../src/rf/lines/microstrip.ts';
import { solve } from '../../src/solver/solve.ts';
import { runJob } from '../../src/solver/stepping/run-job.ts';
import { report } from '../support/report.ts';
import { lineOf, lossless, lossy, rectangle, steps } from '../support/structures.ts';

const coverage = { referenceGhz: 6, topGhz: 14 };
const permittivityOf = ({ s21, frequencyGhz }, lengthMm) =>
  ((-arg(s21) * 299.792458) / (2 * Math.PI * frequencyGhz * lengthMm)) ** 2;
const notchGhz = (response) => response.reduce((a, b) => (abs(b.s21) < abs(a.s21) ? b : a)).frequencyGhz;

describe('a plain line, against Hammerstad, Jensen and Kirschning', () => {
  it.each([
    [1.14, 0.018],
    [0.15, 0.018],
    [0.3, 0.07],
  ])('has their impedance and permittivity at %s mm wide and %s mm thick', async (widthMm, copperMm) => {
    const substrate = { ...lossless, copperMm };
    const solution = await solve(lineOf(substrate, widthMm, 6), { ...coverage, cellMm: 0.1 }, runJob);
    const expected = microstrip(substrate, widthMm, 6);
    const [point] = solution.at([6]);
    const impedanceShare = solution.feedOhms / expected.impedanceOhms - 1;
    const permittivityShare = permittivityOf(point, 6) / expected.effectivePermittivity - 1;
    report({ impedanceShare, permittivityShare });
    expect(Math.abs(impedanceShare)).toBeLessThan(0.025);
    expect(Math.abs(permittivityShare)).toBeLessThan(0.02);
    expect(decibels(point.s11)).toBeLessThan(-35);
  });

  it.each([
    ['dielectric', { lossTangent: 0.02 }, 0.05],
    ['conductor', { conductivitySPerM: 1e6 }, 0.25],
  ])('has their %s loss', async (_kind, change, tolerance) => {
    const gainDb = async (substrate) =>
      decibels((await solve(lineOf(substrate, 1.14, 15), coverage, runJob)).at([6])[0].s21);
    const lossDb = (await gainDb(lossless)) - (await gainDb({ ...lossless, ...change }));
    const expectedDb = 8.686 * 15 * microstrip({ ...lossless, ...change }, 1.14, 6).lossNpPerMm;
    expect(Math.abs(lossDb / expectedDb - 1)).toBeLessThan(tolerance);
  });

  it('has a conductor loss that rises as the root of the frequency', async () => {
    const gains = async (substrate) =>
      (await solve(lineOf(substrate, 1.14, 15), coverage, runJob))
        .at([3, 10])
        .map(({ s21 }) => decibels(s21));
    const [ideal, real] = [await gains(lossless), await gains({ ...lossless, conductivitySPerM: 1e6 })];
    expect((ideal[1] - real[1]) / (ideal[0] - real[0]) / Math.sqrt(10 / 3)).toBeCloseTo(1, 0.7);
  });

  it('shows no ripple from the end of the record', async () => {
    const response = (await solve(lineOf(lossless, 1.14, 17), coverage, runJob)).at(steps(2, 12, 41));
    for (const { s21 } of response) expect(Math.abs(decibels(s21))).toBeLessThan(0.12);
  });
});

describe('a stub', () => {
  const withStub = (lengthMm, vias = []) =>
    lineOf(lossless, 1.14, 5, [rectangle(2.2, 2.8, 0, 0.57 + lengthMm)], vias);
  const notchOf = async (structure, options = {}) =>
    notchGhz((await solve(structure, { ...coverage, ...options }, runJob)).at(steps(4, 13, 1801)));
  const wavelengthMm = (ghz) =>
    299.792458 / ghz / Math.sqrt(microstrip(lossless, 0.6, ghz).effectivePermittivity);

  // The junction and the end add the same to both lengths, so their difference is plain line.
  it('notches where it is a quarter wave long when open', async () => {
    const [short, long] = [await notchOf(withStub(5)), await notchOf(withStub(9))];
    expect((wavelengthMm(long) - wavelengthMm(short)) / 4).toBeCloseTo(4, 0.9);
    expect(Math.abs(wavelengthMm(long) / 4 / 9 - 1)).toBeLessThan(0.04);
  });

  it('notches where it is a half wave long when a via shorts it', async () => {
    const ghz = await notchOf(withStub(10.3, [{ xMm: 2.5, yMm: 10.57, drillMm: 0.3 }]));
    // The via's inductance is worth a few tenths of a millimetre.
    expect(wavelengthMm(ghz) / 2 - 10).toBeGreaterThan(0);
    expect(wavelengthMm(ghz) / 2 - 10).toBeLessThan(0.6);
  });

  it('has a drift that bounds the error of a run that is cut short', async () => {
    const sweep = steps(4, 8, 21);
    const runFor = (mostSamples) =>
      solve(withStub(9), { ...coverage, tolerance: 0 }, (job) => runJob({ ...job, mostSamples }));
    const [short, long] = [await runFor(12), await runFor(120)];
    const errors = short.at(sweep).map(({ s21 }, n) => abs(sub(s21, long.at([sweep[n]])[0].s21)));
    expect(Math.max(...errors)).toBeGreaterThan(0.001);
    expect(Math.max(...short.driftAt(sweep))).toBeGreaterThan(Math.max(...errors));
    expect(Math.max(...long.driftAt(sweep))).toBeLessThan(0.001);
  });

  it('converges as the mesh is refined', async () => {
    const notches = [];
    for (const cellMm of [0.44, 0.22, 0.11]) notches.push(await notchOf(withStub(5), { cellMm }));
    expect(Math.abs(notches[2] - notches[1])).toBeLessThanOrEqual(Math.abs(notches[1] - notches[0]));
    expect(Math.abs(notches[2] / notches[1] - 1)).toBeLessThan(0.004);
  });
});

it('is reciprocal and passive on an uneven board, and stops once its answer has settled', async () => {
  const board = lineOf(
    lossy,
    1.14,
    8,
    [rectangle(2, 2.4, 0, 4), rectangle(4.5, 6, -2, 0)],
    [{ xMm: 2.2, yMm: 3.8, drillMm: 0.3 }],
  );
  const solution = await solve(board, coverage, runJob);
  for (const { s11, s21, s12, s22 } of solution.at(steps(1, 12, 45))) {
    expect(abs(sub(s21, s12))).toBeLessThan(0.002);
    expect(power(s11) + power(s21)).toBeLessThan(1.001);
    expect(power(s22) + power(s12)).toBeLessThan(1.001);
  }
  expect(solution.isSettled).toBe(true);
});

it('refuses a run past its limit before it starts one', async () => {
  const engine = () => expect.unreachable();
  const run = solve(lineOf(lossless, 1.14, 6), { referenceGhz: 0.5, topGhz: 20, cellMm: 0.002 }, engine);
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow(/its limit is .* cells/);
});

it('gives a via that is hardly wider than a cell the inductance that a finer mesh gives', async () => {
  const substrate = { ...lossless, heightMm: 1.6 };
  const pad = [rectangle(5.8, 6.2, 0, 3), rectangle(5.7, 6.3, 3, 3.6)];
  const board = lineOf(substrate, 3.6, 12, pad, [{ xMm: 6, yMm: 3.3, drillMm: 0.3 }]);
  const options = { referenceGhz: 4, topGhz: 6 };
  const passed = async (cellMm) => abs((await solve(board, { ...options, cellMm }, runJob)).at([2])[0].s21);
  expect(Math.abs((await passed(0.255)) / (await passed(0.14)) - 1)).toBeLessThan(0.02);
});

it('settles to 80 dB on a lossy resonator in about the time that it takes for 54 dB', async () => {
  const board = lineOf(
    lossy,
    1.14,
    6,
    [rectangle(2.5, 3.6, 0.9, 8.3)],
    [{ xMm: 3.05, yMm: 1.3, drillMm: 0.3 }],
  );
  const [quick, deep] = [
    await solve(board, { ...coverage, tolerance: 2e-3 }, runJob),
    await solve(board, { ...coverage, tolerance: 1e-4 }, runJob),
  ];
  expect(deep.isSettled).toBe(true);
  expect(deep.steps / quick.steps).toBeLessThan(2);
});

it('refuses a port whose ground is narrower than it is between the planes', async () => {
  const line = lineOf(lossless, 1.14, 6);
  const bottom = unite([rectangle(-1, 7, -2, 2), rectangle(2, 4, -5, 5)]);
  const run = solve({ ...line, copper: { ...line.copper, bottom } }, coverage, () => expect.unreachable());
  await expect(run).rejects.toThrow(/Port 1 is no microstrip/);
});
