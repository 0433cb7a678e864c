import { expect, it } from 'vitest';
import { launchLine } from '../../../src/layout/launch-plan.ts';
import { layoutThru } from '../../../src/layout/layout-board.ts';
import { decibels } from '../../../src/maths/complex.ts';
import { runJob } from '../../../src/solver/run-job.ts';
import { solve } from '../../../src/solver/solve.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';

it.each([
  ['2.92 mm', '0.508 mm', '3.1-10.6 GHz'],
  ['SMA', '0.508 mm', '3.1-10.6 GHz'],
  ['2.92 mm', '0.813 mm', '2-6.5 GHz'],
  ['SMA', '0.813 mm', '2-6.5 GHz'],
])('the %s thru on %s RO4003C has 15 dB return loss over %s', async (launch, height, band) => {
  const overrides = { launch, passband: band, substrate: { name: 'ro4003c', height } };
  const { spec } = readSpec(undefined, { overrides });
  const { passband } = spec;
  const thru = layoutThru(spec);
  // The ports go under the pins, so that both launches lie between them.
  const pinMm = thru.outline.rightMm - spec.launch.setbackMm - 0.1;
  const { widthMm } = launchLine(spec, spec.launch);
  const ports = [-pinMm, pinMm].map((xMm) => ({ xMm, yMm: 0, widthMm }));
  const options = {
    topGhz: 1.1 * passband.toGhz,
    referenceGhz: (passband.fromGhz + passband.toGhz) / 2,
    cellMm: 0.15,
    referenceOhms: 50,
  };

  const { at, feedOhms } = await solve({ ...thru, ports }, options, runJob);
  const stepGhz = (passband.toGhz - passband.fromGhz) / 60;
  const response = at(Array.from({ length: 61 }, (_, i) => passband.fromGhz + i * stepGhz));
  const returnLossDb = -Math.max(...response.flatMap(({ s11, s22 }) => [s11, s22].map(decibels)));
  const lossesDb = response.map(({ s21 }) => -decibels(s21));
  const figures = [feedOhms.toFixed(1), returnLossDb.toFixed(1), Math.max(...lossesDb).toFixed(2)];
  console.info(
    `${launch} on ${height}: CPW ${figures[0]} Ω, return loss ${figures[1]} dB, loss ${figures[2]} dB`,
  );

  expect(returnLossDb).toBeGreaterThan(15);
  expect(Math.abs(feedOhms - 50)).toBeLessThan(2.5);
  // A short, low-loss line neither gains power nor loses much to a resonance of its grounds.
  expect(Math.min(...lossesDb)).toBeGreaterThan(0);
  expect(Math.max(...lossesDb)).toBeLessThan(0.3);
});
