import { centreGhz } from '../spec/bands.ts';
import type { Spec } from '../spec/spec.ts';

export interface OpenemsSettings {
  /** At copper edges. */
  readonly cellMm: number;
  /** The pulse reaches from DC to here. */
  readonly topGhz: number;
  /** openEMS takes a fixed conductivity, which gives the substrate's loss tangent at this frequency. */
  readonly lossGhz: number;
  readonly durationNs: number;
}

/** openEMS's Gaussian pulse lasts this many periods of its top frequency. */
const PULSE_PERIODS = 18 / Math.PI;

export function openemsSettings({ passband, stopbands, substrate, rules }: Spec): OpenemsSettings {
  const { fromGhz, toGhz } = passband;
  const topGhz = 1.15 * Math.max(1.25 * toGhz, ...stopbands.map((band) => band.toGhz));
  // A narrow band rings for longer.
  const ringNs = Math.max(3.4 / fromGhz, 5 / (toGhz - fromGhz));
  return {
    cellMm: Math.min(0.12 * substrate.heightMm, 0.1, (2 / 3) * Math.min(rules.traceMm, rules.gapMm)),
    topGhz,
    lossGhz: centreGhz(passband),
    durationNs: PULSE_PERIODS / topGhz + ringNs,
  };
}
