// A study measures the rows of one table in docs/evidence.md. Its record, docs/evidence/NAME.json, keeps them.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inProject = (...parts: string[]): string =>
  join(fileURLToPath(new URL('../..', import.meta.url)), ...parts);

/** The command line's options. main.ts describes them. */
export type Options = Partial<
  Record<'spec' | 'design' | 'out' | 'check' | 'table' | 'cell' | 'seed' | 'against', string>
>;

export interface Measured {
  /** The text under each column's heading. */
  readonly cells: Readonly<Record<string, string>>;
  /** The fingerprint of the board, where it matters which one was measured. */
  readonly board?: string;
}

export interface Row extends Measured {
  /** The commit whose code gave the figures. */
  readonly commit: string;
  readonly date: string;
  readonly machine: string;
  /** Shown under the table. Write it into the record; measuring the row again drops it. */
  readonly note?: string;
}

export type Rows = Readonly<Record<string, Row>>;

export interface Study {
  readonly title: string;
  /** Markdown that stands above the table. It holds no result. */
  readonly method: string;
  /** What is measured when no row is named. */
  readonly rows: readonly string[];
  measure(row: string, options: Options): Promise<Measured>;
  /** Fewer rows to show, where the record is long. */
  summarise?(rows: Rows): Rows;
}

const recordPath = (name: string) => inProject('docs', 'evidence', `${name}.json`);

export const readRecord = (name: string): Rows =>
  existsSync(recordPath(name)) ? JSON.parse(readFileSync(recordPath(name), 'utf8')) : {};

export const saveRow = (name: string, key: string, row: Row): void =>
  writeFileSync(recordPath(name), `${JSON.stringify({ ...readRecord(name), [key]: row }, null, 2)}\n`);

/** The entry for a row, in a study that has only these. */
export function entryFor<T>(entries: Readonly<Record<string, T>>, row: string): T {
  if (!Object.hasOwn(entries, row))
    throw new Error(`There is no row "${row}". Choose from: ${Object.keys(entries).join('; ')}.`);
  return entries[row];
}

export const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)} %`;

export const signedPercent = (share: number): string =>
  `${share <= -5e-5 ? '−' : '+'}${percent(Math.abs(share), 2)}`;

export const tenths = (values: readonly number[], between = ', '): string =>
  values.map((value) => value.toFixed(1)).join(between);

/** Pairs such as "24.1, 24.0; 22.0, 21.3". */
export const sideBySide = (ours: readonly number[], theirs: readonly number[]): string =>
  ours.map((value, n) => tenths([value, theirs[n]])).join('; ');

/** The least and the greatest of a column of numbers. */
export function spanOf(rows: readonly Row[], column: string): string {
  const values = rows.map(({ cells }) => Number(cells[column])).filter(Number.isFinite);
  return `${Math.min(...values)}–${Math.max(...values)}`;
}

/** A longer list is left to the record. */
export function commitsOf(rows: readonly Row[]): string {
  const commits = [...new Set(rows.map(({ commit }) => commit))].sort();
  return commits.length > 2 ? `${commits.length} commits` : commits.join(' and ');
}
