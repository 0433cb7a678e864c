import { mul, polar } from '../maths/complex.ts';
import { isMagnetic, type Site } from './memory-map.ts';
import type { Solution } from './solve.ts';
import { transform } from './trace.ts';
import { radiansPerMm } from './units.ts';

/** The RMS field at each watched site, for one watt into port 1 and for one watt into port 2. */
export function portFields(solution: Solution, sites: readonly Site[], frequencyGhz: number) {
  const runs = solution.watched.map((trace) => transform(trace, frequencyGhz));
  const mix = solution.mixAt(frequencyGhz);
  // The magnetic values are half a step older than the electric ones.
  const halfStep = polar(1, (radiansPerMm(frequencyGhz) * solution.lattice.stepMm) / 2);
  return [0, 1].map((port) => {
    const [re, im] = [new Float64Array(sites.length), new Float64Array(sites.length)];
    for (const [n, run] of runs.entries()) {
      const [electric, magnetic] = [mix[n][port], mul(mix[n][port], halfStep)];
      for (let site = 0; site < sites.length; site++) {
        const share = isMagnetic(sites[site].component) ? magnetic : electric;
        re[site] += share.re * run.re[site] - share.im * run.im[site];
        im[site] += share.re * run.im[site] + share.im * run.re[site];
      }
    }
    return { re, im };
  });
}
