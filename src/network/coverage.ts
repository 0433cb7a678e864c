import type { Band } from '../spec/spec.ts';
import { short } from '../words/format.ts';
import type { Response } from './response.ts';

/** Files round their frequencies, so a point this near a band's edge lies on it. */
const EDGE_SHARE = 1e-6;

/** No sweep starts at DC. Rejection only grows towards it, since the stubs are shorts and the plate is open. */
const LATEST_START_SHARE = 2 / 3;

const LEAST_STEPS = 20;

const widthGhz = (band: Band): number => band.toGhz - band.fromGhz;

const ghz = (value: number): string => `${short(value, 5)} GHz`;

/** The widest step between points that still shows a band. */
export const widestStepGhz = (band: Band, passband: Band): number =>
  Math.max(widthGhz(band), widthGhz(passband)) / LEAST_STEPS;

export const isWithin = (band: Band, frequencyGhz: number): boolean =>
  frequencyGhz >= band.fromGhz * (1 - EDGE_SHARE) && frequencyGhz <= band.toGhz * (1 + EDGE_SHARE);

/** Why a response does not show all of a band, or nothing if it does. */
export function coverageFault(response: Response, band: Band, passband: Band): string | undefined {
  if (response.length === 0) return 'there are no data';
  const firstGhz = response[0].frequencyGhz;
  const lastGhz = response[response.length - 1].frequencyGhz;
  const startGhz = band.fromGhz > 0 ? band.fromGhz : LATEST_START_SHARE * band.toGhz;
  if (lastGhz < band.toGhz * (1 - EDGE_SHARE)) {
    return `the data end at ${ghz(lastGhz)}; sweep up to ${ghz(band.toGhz)}`;
  }
  if (firstGhz > startGhz * (1 + EDGE_SHARE)) {
    return `the data start at ${ghz(firstGhz)}; sweep from ${ghz(startGhz)} or lower`;
  }
  const stepGhz = widestStepGhz(band, passband);
  const afterGap = response.findIndex(({ frequencyGhz }, index) => {
    const previousGhz = response[index - 1]?.frequencyGhz ?? frequencyGhz;
    const overlapGhz = Math.min(frequencyGhz, band.toGhz) - Math.max(previousGhz, band.fromGhz);
    return overlapGhz > EDGE_SHARE * frequencyGhz && frequencyGhz - previousGhz > stepGhz * (1 + EDGE_SHARE);
  });
  if (afterGap > 0) {
    const [from, to] = [afterGap - 1, afterGap].map((index) => ghz(response[index].frequencyGhz));
    return `the data have no point between ${from} and ${to}; sweep in steps of ${ghz(stepGhz)} or less`;
  }
  const points = response.filter((point) => isWithin(band, point.frequencyGhz)).length;
  const leastPoints = widthGhz(band) > 0 ? 2 : 1;
  return points < leastPoints
    ? 'the data have too few points in it; add one at each of its edges'
    : undefined;
}
