import { SIDES } from '../layout/board.ts';
import { FREE_SPACE_OHMS } from '../lines/constants.ts';
import { surfaceOhms } from '../lines/loss.ts';
import type { FieldJob } from './engine.ts';
import type { Lattice } from './lattice.ts';
import type { Metalwork, Sheet } from './metalwork.ts';
import { radiansPerMm } from './units.ts';

/**
 * A surface impedance of R (0.535 + 1.14 s / (s + 1.2 ω)), where R is the resistance at ω. Its real part follows the
 * root of the frequency within 3 % from 0.45 ω to 1.8 ω, and its reactance is about that of the skin in rough copper.
 */
const SKIN = { steady: 0.535, rising: 1.14, corner: 1.2 };

export const skinOf = ({ stepMm }: Lattice, frequencyGhz: number): FieldJob['skin'] => ({
  rate: SKIN.corner * radiansPerMm(frequencyGhz) * stepMm,
  share: SKIN.rising / (SKIN.steady + SKIN.rising),
});

/** The share of each magnetic value beside the copper that a step would keep at a very high frequency. */
export function conductorLoss(lattice: Lattice, metalwork: Metalwork, frequencyGhz: number): Sheet[] {
  const { substrate, stepMm, copperLayer, spacing } = lattice;
  const rate = (roughnessMm: number) =>
    ((SKIN.steady + SKIN.rising) * stepMm * surfaceOhms({ ...substrate, roughnessMm }, frequencyGhz)) /
    FREE_SPACE_OHMS;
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
