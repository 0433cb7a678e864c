import { solvePositive } from '../maths/numerics.ts';

/** The share of a record, at its end, in which the fields only ring. */
export const LATE = 0.55;
const MOST_TERMS = 32;
/** Keeps the terms that the data do not need from ringing on their own. */
const RIDGE = 1e-8;

/**
 * Once the pulse has passed, every signal is a sum of the same few dying resonances, so each sample is one fixed
 * blend of those before it (Prony). Returns that blend, nearest sample first, fitted to all the records.
 */
export function ringDownOf(records: readonly Float32Array[], signals: number): number[] {
  const shortest = Math.min(...records.map((samples) => samples.length / signals));
  const terms = Math.min(MOST_TERMS, Math.floor((LATE * shortest) / 2));
  const normal = Array.from({ length: terms }, () => new Float64Array(terms));
  const right = new Float64Array(terms);
  for (const samples of records) {
    const first = Math.ceil(((1 - LATE) * samples.length) / signals) + terms;
    for (let at = first * signals; at < samples.length; at++) {
      for (let row = 0; row < terms; row++) {
        const earlier = samples[at - (row + 1) * signals];
        right[row] += earlier * samples[at];
        for (let column = 0; column <= row; column++)
          normal[row][column] += earlier * samples[at - (column + 1) * signals];
      }
    }
  }
  const ridge = RIDGE * Math.max(1e-200, ...normal.map((row, n) => row[n]));
  for (const [n, row] of normal.entries()) row[n] += ridge;
  return solvePositive(normal, right);
}
