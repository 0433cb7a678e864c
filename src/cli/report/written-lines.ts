import { join } from 'node:path';
import { table } from './table.ts';

const HIGHLIGHTS = [
  [/\.html$/, 'open in a browser'],
  [/\.zip$/, 'for the fab'],
] as const;

/** Where the files went, and what to know before the board is mounted. */
export function writtenLines(folder: string, paths: readonly string[]): string[] {
  const rows = HIGHLIGHTS.flatMap(([ending, use]) =>
    paths.filter((path) => ending.test(path)).map((path) => [join(folder, path), use]),
  );
  return [
    `Wrote ${paths.length} files to ${folder}, among them:`,
    ...table(rows, 2),
    'The island in the bottom ground needs air beneath it: the board cannot lie flat on metal there.',
  ];
}
