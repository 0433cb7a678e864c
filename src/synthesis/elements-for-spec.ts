import { clamp } from '../network/clamp.ts';
import type { Spec } from '../spec/spec.ts';
import type { Elements } from './elements.ts';
import { synthesise } from './synthesise.ts';

/** The thesis's bands and its choice of frequencies for them, whose proportions we keep. */
const THESIS_GHZ = { from: 3.1, to: 10.6, stop: 12.5, f1: 3, f2: 5.4, f4: 13, f5: 16 };

/** In passband ends. A nearer zero cuts into the passband, and a farther one no longer shapes the skirt. */
const [NEAREST_ZERO, FARTHEST_ZERO] = [1.1, 1.5];

/** The `two-zeros` circuit that a design starts from. */
export function elementsForSpec({ passband: { fromGhz, toGhz }, stopbands }: Spec): Elements {
  const { from, to, stop, f1, f2, f4, f5 } = THESIS_GHZ;
  const f1Ghz = (fromGhz * f1) / from;
  // f2 keeps its place between f1 and the passband's end on a logarithmic scale.
  const f2Ghz = f1Ghz * (toGhz / f1Ghz) ** (Math.log(f2 / f1) / Math.log(to / f1));
  const stopGhz = stopbands.find((band) => band.fromGhz >= toGhz)?.fromGhz ?? (toGhz * stop) / to;
  const f4Ghz = clamp((stopGhz * f4) / stop, NEAREST_ZERO * toGhz, FARTHEST_ZERO * toGhz);
  return synthesise({ method: 'two-zeros', f1Ghz, f2Ghz, f4Ghz, f5Ghz: (f4Ghz * f5) / f4 });
}
