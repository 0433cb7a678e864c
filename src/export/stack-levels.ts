import type { Side } from '../layout/board.ts';
import type { Substrate } from '../spec/spec.ts';

export interface Level {
  readonly elevationMm: number;
  readonly thicknessMm: number;
}

/** Where each layer lies in z, from the underside of the bottom copper. */
export const stackLevels = ({ heightMm, copperMm }: Substrate): Record<Side | 'substrate', Level> => ({
  bottom: { elevationMm: 0, thicknessMm: copperMm },
  substrate: { elevationMm: copperMm, thicknessMm: heightMm },
  top: { elevationMm: copperMm + heightMm, thicknessMm: copperMm },
});
