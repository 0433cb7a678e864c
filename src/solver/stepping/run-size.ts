// How long a run is, and what it costs.
import { InputError } from '../../base/input/input-error.ts';
import type { Structure } from '../../board/layout/board.ts';
import { wavelengthMm } from '../../rf/lines/constants.ts';
import { type Frequencies, radiansPerMm } from '../mesh/frequencies.ts';
import { cellsOf, type Lattice } from '../mesh/lattice.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { FieldJob } from './engine.ts';

const MOST_CELLS = 8e6;
/** About a quarter of an hour on one core. */
const MOST_UPDATES = 5e11;
/** A run is cut off at this many times its usual length. */
const LONGEST = 6;
const LOSS_UPDATES_IN_SAMPLE = 6;
/** The pulse starts and ends this many nepers under its peak, and holds nothing above `cutoff` times the top frequency. */
const PULSE = { nepers: 11, cutoff: 1.45 };

type Timing = Pick<
  FieldJob,
  'stepsPerLossUpdate' | 'stepsPerSample' | 'ringingFrom' | 'leastSamples' | 'mostSamples'
> & { readonly pulseSteps: number; readonly usualSamples: number };

const pulseLengthMm = (topGhz: number) => (2 * PULSE.nepers) / radiansPerMm(PULSE.cutoff * topGhz);

/**
 * The exponential of a semicircle, which like Kaiser's window is about the shortest pulse for its bandwidth.
 * It is 23 dB down at the top frequency.
 */
export function pulseOf(lattice: Lattice, frequencies: Frequencies): Float32Array {
  const { pulseSteps } = timingOf(lattice, frequencies);
  return Float32Array.from({ length: pulseSteps }, (_, step) =>
    Math.exp(PULSE.nepers * (Math.sqrt(1 - ((2 * step + 1) / pulseSteps - 1) ** 2) - 1)),
  );
}

/** How far a wave may have to go from one feed's end to the other's. */
function transitMm({ xsMm, ysMm, exits, portLines }: Mesh): number {
  const [xMm, yMm] = [xsMm, ysMm].map((lines) => lines[lines.length - 1] - lines[0]);
  if (exits[1] === 'right') return xMm * (portLines.length === 1 ? 2 : 1);
  return (exits[1] === 'left' ? 2 : 1) * xMm + yMm;
}

export function timingOf(
  { stepMm, mesh, substrate }: Lattice,
  { topGhz, referenceGhz }: Frequencies,
): Timing {
  // The pulse holds nothing above twice the top frequency, so three samples a period avoid aliasing.
  const mostSteps = Math.max(1, Math.floor(wavelengthMm(3 * topGhz) / stepMm));
  const stepsPerLossUpdate = Math.max(1, Math.floor(mostSteps / LOSS_UPDATES_IN_SAMPLE));
  const stepsPerSample = stepsPerLossUpdate * Math.floor(mostSteps / stepsPerLossUpdate);
  const samplesIn = (travelMm: number) => Math.ceil(travelMm / stepMm / stepsPerSample);
  const pulseMm = pulseLengthMm(topGhz);
  // The record must outlast one transit before linear prediction is valid.
  const leastSamples = samplesIn(pulseMm + transitMm(mesh) * Math.sqrt(substrate.epsR)) + 12;
  const usualSamples = leastSamples + samplesIn(6 * wavelengthMm(referenceGhz));
  return {
    pulseSteps: Math.ceil(pulseMm / stepMm),
    stepsPerLossUpdate,
    stepsPerSample,
    ringingFrom: samplesIn(pulseMm) - 1,
    leastSamples,
    usualSamples,
    mostSamples: LONGEST * usualSamples,
  };
}

/** What each of a solution's two runs is likely to take. A board that rings for long can take a few times more. */
export interface RunCost {
  readonly cells: number;
  readonly steps: number;
  readonly cellUpdates: number;
  /** False if `solve` would refuse it. */
  readonly isWithinLimit: boolean;
}

export function costOf(lattice: Lattice, frequencies: Frequencies): RunCost {
  const { usualSamples, stepsPerSample } = timingOf(lattice, frequencies);
  const [cells, steps] = [cellsOf(lattice), usualSamples * stepsPerSample];
  const cellUpdates = cells * steps;
  return { cells, steps, cellUpdates, isWithinLimit: cells <= MOST_CELLS && cellUpdates <= MOST_UPDATES };
}

/** Refuses a run that would take too much memory or time, before any of either is spent. */
export function requireSolvable({ region }: Structure, lattice: Lattice, frequencies: Frequencies): void {
  const { cells, steps, isWithinLimit } = costOf(lattice, frequencies);
  if (isWithinLimit) return;
  const [lowGhz, topGhz] = [frequencies.referenceGhz, frequencies.topGhz].map((ghz) =>
    Number(ghz.toPrecision(3)),
  );
  // A board with a region was drawn elsewhere, so it has no spec to change and no tuning to leave out.
  const advice = region
    ? 'Move the ports closer to the filter, so that less other copper is solved, or end the sweep or the highest band lower.'
    : `Widen the narrowest trace or gap, use a substrate.height over ${lattice.substrate.heightMm} mm, end the highest band lower, or use --no-tune.`;
  throw new InputError(
    `The field solver would need ${cells.toLocaleString('en')} cells of ${lattice.mesh.cellMm.toPrecision(2)} mm and ` +
      `about ${steps.toLocaleString('en')} steps; its limit is ${MOST_CELLS.toLocaleString('en')} cells and ` +
      `${MOST_UPDATES.toExponential()} cell updates. The board's finest detail is too small for a filter that works at ` +
      `${lowGhz} GHz and is checked up to ${topGhz} GHz. ${advice}`,
  );
}
