import type { Box } from '../layout/board.ts';
import type { Band } from '../spec/spec.ts';

/** With a true minus sign, and never "−0.0". */
export const fixed = (value: number, decimals: number): string =>
  value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−');

/** Without trailing zeros. */
export const short = (value: number, digits = 4): string =>
  String(Number(value.toPrecision(digits))).replace('-', '−');

/** A margin keeps its sign however small it is. */
export const signedDb = (valueDb: number): string =>
  `${valueDb < 0 ? '−' : '+'}${fixed(Math.abs(valueDb), 1)} dB`;

export const bandText = ({ fromGhz, toGhz }: Band): string =>
  `${fromGhz > 0 ? short(fromGhz) : 'DC'}–${short(toGhz)} GHz`;

export const sizeText = ({ leftMm, rightMm, bottomMm, topMm }: Box): string =>
  `${fixed(rightMm - leftMm, 2)} × ${fixed(topMm - bottomMm, 2)} mm`;

export const percentText = (share: number): string => `${fixed(100 * share, 1)} %`;

/** Such as "2.63–11.28 GHz", where the response shows both ends. */
export const rangeText = (
  from: number | undefined,
  to: number | undefined,
  decimals: number,
  unit: string,
): string =>
  from === undefined || to === undefined
    ? 'not seen'
    : `${fixed(from, decimals)}–${fixed(to, decimals)} ${unit}`;
