// The mesh along z.

import { total } from '../../base/maths/numerics.ts';
import { copperLayersOf, NOTCH_HEIGHT_MM, type Structure } from '../../board/layout/board.ts';
import { isUnbroken } from './between-planes.ts';
import type { Grading } from './grading.ts';
import { fillLines, widthsOf } from './mesh-lines.ts';
import { pliesOf } from './plies.ts';

export interface Heights {
  /** Cell heights outward from the top and the bottom copper. There is nothing below a solid ground. */
  readonly aboveMm: readonly number[];
  readonly belowMm?: readonly number[];
  /** For each ply from the top down, its cell heights, upward, as shares of it. */
  readonly plyShares: readonly (readonly number[])[];
}

/** How much a cell grows for each millimetre down through a board with edges on one layer, or on several. */
const GROWTH = { overSolidGround: 0.15, overSlottedGround: 0.45 };
/** The fewest cells in a wavelength at the top frequency. */
const CELLS_A_WAVE = { board: 14, air: 4 };
/** The cells beside the copper are at most a third of the substrate high. */
const LAYERS = 3;
/** Below the second layer there are only the clearances of vias, which need no cell under this many of the finest. */
const DEEP_CELLS = 2;

export function heightsFor(seen: Structure, grading: Grading): Heights {
  const { graded, cellMm, fineness, airMm, airGrowth, largestMm } = grading;
  const { substrate, housing: { lidMm, pockets, can } = {} } = seen;
  const plies = pliesOf(seen);
  // A thin ply above a cut-out holds only feeds and plates, so it may get one cell, and does not set the time step.
  const edgeMm = Math.min(cellMm, substrate.heightMm / LAYERS / fineness);
  const leastOn = (layer: number) => (layer < 2 ? edgeMm : DEEP_CELLS * edgeMm);
  const outward = (leastMm: number, levelsMm: readonly number[]) =>
    widthsOf(
      fillLines([0, ...levelsMm], (z) => graded(leastMm, z, largestMm(1, CELLS_A_WAVE.air), airGrowth)),
    );

  const ceilingsMm = can ? [NOTCH_HEIGHT_MM, can.heightMm] : lidMm === undefined ? [] : [lidMm];
  const aboveMm = outward(
    edgeMm,
    ceilingsMm.length > 0 ? ceilingsMm.map((z) => z - substrate.copperMm) : [airMm],
  );
  const floorsMm = pockets && [...new Set(pockets.map((each) => each.depthMm))].sort((a, b) => a - b);
  const isSolid = copperLayersOf(seen).map((layer) => isUnbroken(seen.copper[layer]));
  const belowMm = isSolid[plies.length]
    ? undefined
    : outward(leastOn(plies.length), floorsMm ?? [plies.length > 1 ? airMm / LAYERS : airMm]);

  // A solid ground has no edges to resolve.
  const growth = isSolid[1] ? GROWTH.overSolidGround : GROWTH.overSlottedGround / Math.sqrt(fineness);
  const depthsMm = isSolid.map((_, layer) => total(plies.slice(0, layer).map((ply) => ply.heightMm)));
  const plyShares = plies.map(({ heightMm, epsR }, n) => {
    const sizeAt = (z: number) =>
      Math.min(
        ...depthsMm.map((depthMm, layer) => {
          const awayMm = layer === n + 1 ? z : Math.abs(depthsMm[n + 1] - z - depthMm);
          return isSolid[layer]
            ? Infinity
            : graded(leastOn(layer), awayMm, largestMm(epsR, CELLS_A_WAVE.board), growth);
        }),
      );
    const shares = widthsOf(fillLines([0, heightMm], sizeAt)).map((each) => each / heightMm);
    // One cell that is taller than a finer mesh asks for would be the coarse mesh's too, and hide its error.
    return n === 0 && shares.length === 1 && fineness > 1 && heightMm > edgeMm ? [0.5, 0.5] : shares;
  });
  return { aboveMm, belowMm, plyShares };
}
