/** A small miss keeps its minus sign, even where it rounds to zero. */
export const signed = (value: number, decimals = 1): string =>
  `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(decimals)}`;

export const db = (valueDb: number): string => `${valueDb.toFixed(1)} dB`;

export const ghz = (valueGhz: number): string => `${valueGhz.toPrecision(4)} GHz`;
