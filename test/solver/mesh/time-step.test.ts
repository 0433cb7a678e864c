import { expect, it } from 'vitest';
import { COURANT, stableStepMm } from '../../../src/solver/mesh/time-step.ts';

const CELLS = 40;
const even = (cellMm) => ({
  cell: [...Array(CELLS).fill(cellMm), 0],
  dual: [cellMm / 2, ...Array(CELLS - 1).fill(cellMm), cellMm / 2],
  low: [...Array(CELLS).fill(cellMm / 2), 0],
});

/** Over the limit of Courant, Friedrichs and Lewy for a vacuum. */
function stepOverVacuum(epsRAt) {
  const sizesMm = [0.3, 0.2, 0.1];
  const [x, y, z] = sizesMm.map(even);
  const epsRs = z.cell.map((_, k) => epsRAt(k));
  const stepMm = stableStepMm([x, y, z], { inductances: z.cell, level: epsRs, upright: epsRs, foils: [] });
  return (stepMm / COURANT) * Math.hypot(...sizesMm.map((mm) => 1 / mm));
}

it("is Courant's limit in a uniform medium", () => {
  expect(stepOverVacuum(() => 1)).toBeCloseTo(1, 3);
  expect(stepOverVacuum(() => 2.25)).toBeCloseTo(1.5, 3);
});

it('is set by the air over a laminate', () => {
  expect(stepOverVacuum((k) => (k < CELLS / 2 ? 4 : 1))).toBeCloseTo(1, 2);
});

it('is longer where a thin copper layer lies on a laminate than in air', () => {
  const [x, y, z] = [0.2, 0.2, 0.2].map(even);
  const foil = CELLS / 2;
  z.cell[foil] = 0.035;
  z.dual[foil] = z.dual[foil + 1] = (0.2 + 0.035) / 2;
  const [onLaminate, inAir] = [4, 1].map((epsR) => {
    const epsRsUpTo = (last) => z.cell.map((_, k) => (k <= last ? epsR : 1));
    const layers = {
      inductances: z.cell,
      level: epsRsUpTo(foil),
      upright: epsRsUpTo(foil - 1),
      foils: [foil],
    };
    return stableStepMm([x, y, z], layers);
  });
  expect(onLaminate).toBeGreaterThan(inAir);
  // A whole mesh of cells that thin would need a step under their height.
  expect(inAir).toBeGreaterThan(0.035);
});
