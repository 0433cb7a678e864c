import type { Band, Spec } from '../spec/spec.ts';
import { widestStepGhz } from './coverage.ts';

const POINTS = 500;

/** Rising frequencies that show a whole design: about 500, from near DC to past the top band, with every edge. */
export function sweepGhz({ passband, stopbands }: Spec): number[] {
  const bands: Band[] = [passband, ...stopbands];
  const edgesGhz = bands.flatMap((band) => [band.fromGhz, band.toGhz]).filter((edge) => edge > 0);
  // Without a stopband above, the sweep must still pass the upper 3 dB edge.
  const topGhz = Math.max(1.05 * Math.max(...edgesGhz), 1.3 * passband.toGhz);
  const startGhz = Math.min(topGhz / POINTS, Math.min(...edgesGhz) / 10);
  const marksGhz = [...new Set([startGhz, ...edgesGhz, topGhz])].sort((a, b) => a - b);

  const stretches = marksGhz.slice(1).map((toGhz, index) => {
    const fromGhz = marksGhz[index];
    const stepsGhz = bands
      .filter((band) => band.fromGhz <= fromGhz && toGhz <= band.toGhz)
      .map((band) => widestStepGhz(band, passband) / (band === passband ? 5 : 1.5));
    const isSkirt = toGhz === passband.fromGhz || fromGhz === passband.toGhz;
    const spanGhz = toGhz - fromGhz;
    const count = Math.max(Math.ceil(spanGhz / Math.min(topGhz / POINTS, ...stepsGhz)), isSkirt ? 20 : 1);
    const between = (step: number): number => fromGhz + (spanGhz * (step + 1)) / count;
    return [...Array.from({ length: count - 1 }, (_, step) => between(step)), toGhz];
  });
  return [startGhz, ...stretches.flat()];
}
