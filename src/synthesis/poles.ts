import { bisect } from '../network/bisect.ts';
import { power } from '../network/complex.ts';
import type { Elements } from './elements.ts';
import { lumpedResponse } from './lumped-response.ts';

/** A dip in |S11|² counts as a match below this, which is 10 dB of return loss. */
const MOST_REFLECTED_POWER = 0.1;

/** A π is matched only where its normalised series reactance is near ±1 or less. */
const WIDEST_REACTANCE = 3;

const SCAN_STEPS = 4000;

/** The matched frequencies: the dips of |S11|. Not all of them reach zero. */
export function polesGhz(elements: Elements, z0Ohms: number): number[] {
  const [nh, nf] = [elements.inductorsNh.L2, elements.capacitorsPf.C2 / 1000];
  const centreGhz = 1 / (2 * Math.PI * Math.sqrt(nh * nf));
  // The series reactance is 2 √(L/C) sinh(u) at e^u times the centre, so the scan follows any bandwidth.
  const reach = Math.asinh((WIDEST_REACTANCE * z0Ohms) / (2 * Math.sqrt(nh / nf)));
  const ghzAt = (step: number): number => centreGhz * Math.exp(reach * ((2 * step) / SCAN_STEPS - 1));
  const reflected = (step: number): number => power(lumpedResponse(elements, [ghzAt(step)], z0Ohms)[0].s11);
  const isFalling = (step: number): boolean => reflected(step + 1e-3) < reflected(step - 1e-3);
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, step) => reflected(step));
  return [...scan.keys()]
    .filter((step) => scan[step] < scan[step - 1] && scan[step] <= scan[step + 1])
    .map((step) => bisect(isFalling, step - 1, step + 1))
    .filter((step) => reflected(step) < MOST_REFLECTED_POWER)
    .map(ghzAt);
}
