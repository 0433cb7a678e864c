import type { EdgeShift } from './compare-result.ts';

/** A smaller shift is within the error of a prediction. */
const LEAST_SHIFT = 0.002;

/** No laminate is so far from its data sheet. */
const MOST_SHIFT = 0.15;

/** The share of the shift that a permittivity may leave unexplained. */
const MOST_RESIDUE = 0.4;

/** How each edge moves with the permittivity: d ln f / d ln εr. */
export type Slopes = Readonly<Record<EdgeShift['edge'], number>>;

export interface Explanation {
  readonly epsR?: number;
  readonly note: string;
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, index) => sum + value * b[index], 0);

/** Fits one change of permittivity to the shifts of both edges, by least squares. */
export function explainShift(designEpsR: number, edges: readonly EdgeShift[], slopes: Slopes): Explanation {
  const shifts = edges.map(({ gotGhz, predictedGhz }) => Math.log(gotGhz / predictedGhz));
  const largest = Math.max(...shifts.map(Math.abs));
  if (largest < LEAST_SHIFT)
    return { note: `Both 3 dB edges are within ${100 * LEAST_SHIFT} % of the prediction.` };

  const rates = edges.map(({ edge }) => slopes[edge]);
  const change = dot(shifts, rates) / dot(rates, rates);
  const residue = Math.hypot(...shifts.map((shift, index) => shift - change * rates[index]));
  const epsR = Number((designEpsR * Math.exp(change)).toFixed(3));
  if (!(residue <= MOST_RESIDUE * Math.hypot(...shifts))) {
    return {
      note: 'The 3 dB edges did not move together, so permittivity alone does not explain them. Check the etch, the registration and the air beneath the island.',
    };
  }
  if (largest > MOST_SHIFT || epsR < 1) {
    return {
      note: 'The shift is too large for a permittivity to explain. Check the laminate, and that the file is of this design.',
    };
  }
  const direction = change > 0 ? 'down' : 'up';
  return {
    epsR,
    note: `The response is shifted ${direction}, as a permittivity of ${epsR} in place of ${designEpsR} would do. For the next spin, design with epsR: ${epsR} under substrate.`,
  };
}
