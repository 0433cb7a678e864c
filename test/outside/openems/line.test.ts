import { expect, test } from 'vitest';
import { boxCorners } from '../../../src/geometry/shapes.ts';
import { line } from '../../../src/lines/line-model.ts';
import { microstrip } from '../../../src/lines/microstrip.ts';
import { abs, arg, decibels, sub } from '../../../src/maths/complex.ts';
import { cascade, toScattering } from '../../../src/network/conversions.ts';
import { runOpenems } from '../../../src/node/run-openems.ts';
import { openemsModel } from '../../../src/openems/openems-model.ts';
import { probeResponse } from '../../../src/openems/probe-response.ts';
import { sampleSpec } from '../../support/sample-design.ts';

const substrate = { ...sampleSpec.substrate, copperMm: 0.07, roughnessMm: 0 };
const FEED_MM = 1.1;
const strip = (leftMm, rightMm, widthMm) =>
  boxCorners({ leftMm, rightMm, bottomMm: -widthMm / 2, topMm: widthMm / 2 });
const solid = (outline) => ({ outline, holes: [] });

async function solve(top, bottom, vias = []) {
  const ports = [0, 7].map((xMm) => ({ xMm, yMm: 0, widthMm: FEED_MM }));
  const structure = { substrate, copper: { top, bottom }, vias, ports };
  const { xmls } = openemsModel(structure, { cellMm: 0.15, topGhz: 22, lossGhz: 5, durationNs: 0.5 });
  return probeResponse(await Promise.all(xmls.map((xml) => runOpenems(xml, { threads: 1 }))), [2, 4, 6]);
}

test('openEMS sees an off-centre narrow line as the closed forms do, from both ports', async () => {
  const top = [strip(-1, 1.5, FEED_MM), strip(1.5, 4, 0.5), strip(4, 8, FEED_MM)].map(solid);
  for (const point of await solve(top, [solid(strip(-1, 8, 9))])) {
    const ghz = point.frequencyGhz;
    const piece = (widthMm, lengthMm) => line(microstrip(substrate, widthMm, ghz), lengthMm, ghz);
    const expected = toScattering(cascade(piece(FEED_MM, 1.5), piece(0.5, 2.5), piece(FEED_MM, 3)));
    // The closed forms leave out the two steps, which add a little length.
    for (const name of ['s11', 's22']) expect(abs(sub(point[name], expected[name]))).toBeLessThan(0.02);
    expect(Math.abs(decibels(point.s21) - decibels(expected.s21))).toBeLessThan(0.1);
    expect(Math.abs(arg(point.s21) / arg(expected.s21) - 1)).toBeLessThan(0.03);
    expect(abs(sub(point.s21, point.s12))).toBeLessThan(1e-3);
  }
});

test('a gap in the top line is bridged by two vias and an island, which is clear of the ground', async () => {
  const top = [strip(-1, 3.2, FEED_MM), strip(3.8, 8, FEED_MM)].map(solid);
  const ground = { outline: strip(-1, 8, 9), holes: [strip(2, 5, 1.7).reverse()] };
  const vias = [2.8, 4.2].map((xMm) => ({ xMm, yMm: 0, drillMm: 0.4 }));
  const [low] = await solve(top, [ground, solid(strip(2.3, 4.7, FEED_MM))], vias);
  expect(abs(low.s21)).toBeGreaterThan(0.95);
  expect(abs(low.s11) ** 2 + abs(low.s21) ** 2).toBeCloseTo(1, 1);
});
