import type { Substrate } from '../spec/spec.ts';

/** Fabs keep copper this far from a routed edge or an unplated hole. */
export const EDGE_CLEARANCE_MM = 0.3;

/** Plain feed outside each reference plane. A launch begins where it ends. */
export const LEAD_MM = 2;

/** Substrate heights within which the near fields of a discontinuity fade. */
export const NEAR_FIELD_HEIGHTS = 3;

export const toMicrometre = (lengthMm: number): number => Math.round(lengthMm * 1000) / 1000;

/** Bare laminate around RF copper, wide enough that the solder mask stays out of its field. */
export const maskMarginMm = ({ heightMm }: Substrate): number => toMicrometre(Math.max(2 * heightMm, 0.5));
