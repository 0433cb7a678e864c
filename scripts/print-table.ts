const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

/** Prints a Markdown table's head, and returns what prints each row as it comes. */
export function printTable(heads: readonly string[]): typeof printRow {
  printRow(...heads);
  printRow(...heads.map(() => '---'));
  return printRow;
}
