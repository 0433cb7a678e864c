import { centreGhz } from '../../spec/bands.ts';
import type { Spec } from '../../spec/spec.ts';

/** The solver records each one on every cell, so there are only so many. */
const EVEN_STEPS = 32;

/** Even steps up to the highest band's end, with the passband's edges and centre among them. */
export function currentFrequenciesGhz({ passband, stopbands }: Spec): number[] {
  const { fromGhz, toGhz } = passband;
  const topGhz = Math.max(1.3 * toGhz, ...stopbands.map((band) => band.toGhz));
  const stepGhz = topGhz / EVEN_STEPS;
  const marksGhz = [fromGhz, centreGhz(passband), toGhz];
  const evenGhz = Array.from({ length: EVEN_STEPS }, (_, i) => (i + 1) * stepGhz);
  const apart = evenGhz.filter((atGhz) =>
    marksGhz.every((markGhz) => Math.abs(atGhz - markGhz) > stepGhz / 3),
  );
  return [...marksGhz, ...apart].sort((a, b) => a - b);
}
