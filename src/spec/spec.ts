import type { Connector } from './connector.ts';

/** A checked spec, with every default filled in. Plain data: it is stored in `design.json` as it is. */
export interface Spec {
  readonly name: string;
  readonly passband: Passband;
  /** In rising order. One that reaches down to DC has `fromGhz` 0. */
  readonly stopbands: readonly Stopband[];
  readonly substrate: Substrate;
  readonly rules: Rules;
  /** Limits on the core: all copper and slots but the plain feeds. */
  readonly maxSize: { readonly lengthMm?: number; readonly widthMm?: number };
  readonly tolerances: Tolerances;
  /** Absent for bare feeds. */
  readonly launch?: Connector;
}

export interface Band {
  readonly fromGhz: number;
  readonly toGhz: number;
}

export interface Passband extends Band {
  readonly returnLossDb: number;
}

export interface Stopband extends Band {
  readonly rejectionDb: number;
}

export interface Substrate {
  /** As a fab knows it, such as "RO4003C". */
  readonly name: string;
  readonly epsR: number;
  readonly lossTangent: number;
  readonly heightMm: number;
  readonly copperMm: number;
  /** RMS, on the side that faces the dielectric. */
  readonly roughnessMm: number;
  readonly conductivitySPerM: number;
}

export interface Rules {
  readonly traceMm: number;
  readonly gapMm: number;
  readonly drillMm: number;
  readonly annularRingMm: number;
}

/** Each is the limit of a ± range. */
export interface Tolerances {
  readonly epsR: number;
  readonly heightMm: number;
  /** On a trace's width, so each edge moves by half of it. */
  readonly etchMm: number;
  /** Bottom copper against top copper, along each axis. */
  readonly registrationMm: number;
  /** Holes against top copper, along each axis. */
  readonly drillPositionMm: number;
}
