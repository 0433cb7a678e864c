/** Lines of aligned columns. The first `textColumns` are set left, and the rest, which hold numbers, right. */
export function table(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(widthOf(column)) : cell.padStart(widthOf(column));
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd());
}
