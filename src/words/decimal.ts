/** To six places, which is a nanometre in millimetres, with no trailing zeros and no negative zero. */
export const decimal = (value: number): string => String(Number(value.toFixed(6)));
