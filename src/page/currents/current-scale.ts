import { clamp } from '../../network/clamp.ts';

/** Dark to bright with rising lightness, so that it also reads in grey. */
const RAMP = [
  [24, 18, 58],
  [92, 28, 116],
  [178, 52, 96],
  [240, 118, 44],
  [252, 204, 72],
  [255, 252, 214],
];

export const DECADES = 2.5;

/** The colour at a share of the scale, from 0 to 1. */
export function rampColour(share: number): string {
  const place = clamp(share, 0, 1) * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  const channels = RAMP[below].map((low, i) =>
    Math.round(low + (place - below) * (RAMP[below + 1][i] - low)),
  );
  return `rgb(${channels.join(' ')})`;
}

export const RAMP_GRADIENT = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour.join(' ')})`).join()})`;

/** Where a density lies on a logarithmic scale that ends at `topAPerM`. */
export const scaleShare = (densityAPerM: number, topAPerM: number): number =>
  1 + Math.log10(densityAPerM / topAPerM) / DECADES;

/** One top for every frame, so that frequencies can be compared: the half-decade above the typical frame's peak. */
export function scaleTopAPerM(frames: readonly { readonly top: Float32Array }[]): number {
  const peaks = frames
    .map(({ top }) => top.reduce((most, each) => Math.max(most, each), 1))
    .sort((a, b) => a - b);
  return 10 ** (Math.ceil(2 * Math.log10(peaks[peaks.length >> 1])) / 2);
}
