/** A small miss keeps its minus sign, even where it rounds to zero. */
export const signed = (value: number, decimals = 1): string =>
  `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(decimals)}`;

export const db = (valueDb: number): string => `${valueDb.toFixed(1)} dB`;

export const ghz = (valueGhz: number): string => `${valueGhz.toPrecision(4)} GHz`;

export const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;

/** Such as "2.63–11.28 GHz", where the response shows both ends. */
export const range = (
  from: number | undefined,
  to: number | undefined,
  decimals: number,
  unit: string,
): string =>
  from === undefined || to === undefined
    ? 'not seen'
    : `${from.toFixed(decimals)}–${to.toFixed(decimals)} ${unit}`;
