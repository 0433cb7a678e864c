import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boardOf } from '../../../src/design/design.ts';
import { coarseCellMm, meshFor } from '../../../src/solver/mesh/mesh.ts';
import { runCost } from '../../../src/solver/solve.ts';
import { drafted, ladder } from '../../support/each-circuit.ts';
import { lineOf, lossy, rectangle } from '../../support/structures.ts';

const options = { referenceGhz: 6, topGhz: 14 };

/** A stub with a pad, and a wide patch. Each figure puts a step into an edge that is otherwise straight. */
const boardWith = ([feed, stub, tip, patch]) =>
  lineOf(lossy, 1.14, 10, [
    rectangle(6, 8, -0.57, 0.57 + feed),
    rectangle(2, 2.3, 0, 2),
    rectangle(2 + stub, 2.3 + stub, 2, 4),
    rectangle(1.5, 2.2, 4, 5),
    rectangle(2.2, 3, 4, 5 + tip),
    rectangle(4, 5.5, -2, 0),
    rectangle(4 - patch, 5.5, -3, -2),
  ]);

it('spends neither time steps nor cells on steps of a few microns in an outline', () => {
  const plain = runCost(boardWith([0, 0, 0, 0]), options);
  const stepMm = fc.integer({ min: -9, max: 9 }).map((microns) => microns / 1000);
  fc.assert(
    fc.property(fc.tuple(stepMm, stepMm, stepMm, stepMm), (stepsMm) => {
      const { cells, steps } = runCost(boardWith(stepsMm), options);
      expect(cells / plain.cells).toBeLessThan(1.1);
      expect(steps / plain.steps).toBeLessThan(1.1);
    }),
    { seed: 1, numRuns: 40 },
  );
});

// The allowance comes from the two meshes' difference, so a cell that they share would hide its own error.
it('refines the cells beneath the copper too, where a thin ply lies over a cut-out', () => {
  const spec =
    'passband: 2.75-6 GHz\nstopbands: [{ to: 1.9 GHz }]\nstackup: { name: jlc04161h-7628, reference: 3 }';
  const board = boardOf(drafted('fingers', spec, ladder('SFS')).design());
  const frequencies = { referenceGhz: 4, topGhz: 7.8 };
  const [coarse, fine] = [1, 1.5].map((fineness) =>
    meshFor(board, frequencies, coarseCellMm(board, frequencies) / fineness).plyShares[0].at(-1),
  );
  expect(fine).toBeLessThan(coarse / 1.3);
});
