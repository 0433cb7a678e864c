import type { Band, Spec } from './spec.ts';

export type Bands = Pick<Spec, 'passband' | 'stopbands'>;

export const centreGhz = ({ fromGhz, toGhz }: Band): number => (fromGhz + toGhz) / 2;

export const highestGhz = ({ passband, stopbands }: Bands): number =>
  Math.max(...[passband, ...stopbands].map(({ toGhz }) => toGhz));
