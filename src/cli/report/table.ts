/** A small miss keeps its minus sign, even where it rounds to zero. */
export const signed = (value: number, decimals = 1): string =>
  `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(decimals)}`;

export const db = (valueDb: number): string => `${valueDb.toFixed(1)} dB`;

export const ghz = (valueGhz: number): string => `${valueGhz.toPrecision(4)} GHz`;

/** Lines of aligned columns. The first `textColumns` are set left, and the rest, which hold numbers, right. */
export function table(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(widthOf(column)) : cell.padStart(widthOf(column));
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd());
}
