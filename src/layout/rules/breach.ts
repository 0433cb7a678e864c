import { inSeries } from '../../words/phrases.ts';
import type { Point, Side } from '../board.ts';

export interface Breach {
  /** Names the rule, the measured value, the place and what to change. */
  readonly message: string;
  readonly side?: Side;
  readonly at?: Point;
}

const figure = (lengthMm: number, places: number) => `${Number(lengthMm.toFixed(places)) + 0}`;

export const mm = (lengthMm: number): string => `${figure(lengthMm, 4)} mm`;

/** With enough places that a near miss does not read as the limit itself. */
export const mmBeside = (lengthMm: number, limitMm: number): string =>
  mm(lengthMm) === mm(limitMm) ? `${figure(lengthMm, 6)} mm` : mm(lengthMm);

export const placeOf = ({ xMm, yMm }: Point): string => `(${figure(xMm, 2)}, ${figure(yMm, 2)}) mm`;

/** Feeds and launches have no dimensions: they follow from the spec. */
export const changeAdvice = (dimensions: readonly string[]): string =>
  dimensions.length > 0
    ? `Change ${inSeries([...new Set(dimensions)], 'or')}.`
    : "Change the spec's rules, substrate or launch.";
