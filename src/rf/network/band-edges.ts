// Most changes to a filter mainly slide its response along the frequency axis. Its skirts show by how much.
import { power } from '../../base/maths/complex.ts';
import { bisect, total } from '../../base/maths/numerics.ts';
import { type Band, fractionalBandwidth, type Scattering } from './response.ts';

export type Curve = (frequencyGhz: number) => Scattering;

/** Where a skirt passes a level of |S21|². */
export interface BandEdge {
  readonly frequencyGhz: number;
  readonly level: number;
  /** 1 for the upper skirt, and -1 for the lower. */
  readonly outward: number;
}

/** 6 dB under the peak, and so under the ripples of a board that is not yet tuned. */
const LEVEL_SHARE = 0.25;
const STRIDE = 1.004;
/** An edge is not followed further than this share of its frequency. */
const FURTHEST = 0.12;

/** The first crossing of a level on a walk between two frequencies. */
function crossing(curve: Curve, level: number, fromGhz: number, toGhz: number): number | undefined {
  const isAbove = (ghz: number) => power(curve(ghz).s21) > level;
  const [atStart, stride] = [isAbove(fromGhz), toGhz > fromGhz ? STRIDE : 1 / STRIDE];
  for (let ghz = fromGhz; ghz * stride < toGhz === stride > 1; ghz *= stride)
    if (isAbove(ghz * stride) !== atStart) return bisect((at) => isAbove(at) === atStart, ghz, ghz * stride);
  return undefined;
}

/** The skirts that a response has below `topGhz`: two, one or none. */
export function bandEdges(curve: Curve, { fromGhz, toGhz }: Band, topGhz: number): BandEdge[] {
  const inside = Array.from({ length: 19 }, (_, n) => fromGhz + ((toGhz - fromGhz) * (n + 1)) / 20);
  const powers = inside.map((ghz) => power(curve(ghz).s21));
  const peak = Math.max(...powers);
  const level = LEVEL_SHARE * peak;
  return (fromGhz > 0 ? [-1, 1] : [1]).flatMap((outward) => {
    const endGhz = outward > 0 ? topGhz : fromGhz / 3;
    const frequencyGhz = crossing(curve, level, inside[powers.indexOf(peak)], endGhz);
    return frequencyGhz ? [{ frequencyGhz, level, outward }] : [];
  });
}

/** A filter's own fractional bandwidth, between its skirts. It is taken to be no narrower than the passband. */
export function ownBandShare(curve: Curve, passband: Band): number {
  const [low, high] = bandEdges(curve, passband, 2 * passband.toGhz);
  const own = high ? fractionalBandwidth({ fromGhz: low.frequencyGhz, toGhz: high.frequencyGhz }) : 0;
  return Math.max(own, fractionalBandwidth(passband));
}

/** How much higher an edge lies in another response, as a share of its frequency. */
export function edgeShift({ frequencyGhz, level, outward }: BandEdge, other: Curve): number {
  const way = power(other(frequencyGhz).s21) > level ? outward : -outward;
  return (
    (crossing(other, level, frequencyGhz, frequencyGhz * (1 + way * FURTHEST)) ?? frequencyGhz) /
      frequencyGhz -
    1
  );
}

export const meanShift = (shifts: readonly number[]): number => total(shifts) / Math.max(1, shifts.length);
