import { FREE_SPACE_OHMS } from '../lines/constants.ts';
import { surfaceOhms } from '../lines/loss.ts';
import type { Lattice } from './lattice.ts';
import { type Metalwork, type Sheet, SIDES } from './metalwork.ts';

/** The copper's surface resistance at one frequency, as the share of each magnetic value that a step keeps. */
export function conductorLoss(lattice: Lattice, metalwork: Metalwork, frequencyGhz: number): Sheet[] {
  const { substrate, stepMm, copperLayer, spacing } = lattice;
  const rate = (roughnessMm: number) =>
    (stepMm * surfaceOhms({ ...substrate, roughnessMm }, frequencyGhz)) / FREE_SPACE_OHMS;
  const [rough, smooth] = [rate(substrate.roughnessMm), rate(0)];

  return SIDES.flatMap((side): Sheet[] => {
    const { x, y, recession } = metalwork.sides[side];
    const k = copperLayer[side];
    const [inner, outer] = side === 'top' ? [k - 1, k + 1] : [k + 1, k - 1];
    const beside = (layer: number, loss: number): Sheet[] => {
      const kept = 1 / (1 + loss / spacing[2].cell[layer]);
      const over = (edges: Float64Array) => edges.map((loading) => (loading === Infinity ? kept : 1));
      return [
        { component: 3, k: layer, values: over(y) },
        { component: 4, k: layer, values: over(x) },
      ];
    };
    const rims = recession.map((slope) => 1 / (1 + (slope * (rough + smooth)) / 2));
    return [
      ...beside(inner, rough),
      ...beside(outer, smooth),
      { component: 5, k, values: rims },
      { component: 5, k: k + 1, values: rims },
    ];
  });
}
