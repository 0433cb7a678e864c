// A spec's `sweepTo` shows the harmonics. They have a run of their own, so the board, its tune and its verdict are the same without it.

import { ghz } from '../base/text/numbers.ts';
import type { Band, Response } from '../rf/network/response.ts';
import { runCost, solve } from '../solver/solve.ts';
import type { Engine } from '../solver/stepping/engine.ts';
import { isWithin } from '../spec/verdict/coverage.ts';
import type { JobOptions } from '../tuning/tuner/progress.ts';
import { sweepSettings } from '../tuning/verification/sweep-settings.ts';
import { boardOf, type Design, predictedResponse } from './design.ts';

const STEPS = 600;

const endGhz = (response: Response): number => response[response.length - 1].frequencyGhz;

/** The full-wave result's points past its own end, as far as the spec asks. */
export const beyondOf = ({ spec, simulation }: Design): Response =>
  (simulation?.beyond ?? []).filter(({ frequencyGhz }) =>
    isWithin({ fromGhz: 0, toGhz: spec.sweepToGhz ?? 0 }, frequencyGhz),
  );

/** What the spec asks to see and no run has shown. */
function unsolvedBand(design: Design): Band | undefined {
  const { spec, simulation } = design;
  if (spec.sweepToGhz === undefined) return undefined;
  const response = predictedResponse(design);
  const isShown = endGhz(simulation?.beyond ?? response) >= spec.sweepToGhz;
  return isShown ? undefined : { fromGhz: endGhz(response), toGhz: spec.sweepToGhz };
}

function isSolvable(design: Design, band: Band): boolean {
  const board = boardOf(design);
  return runCost(board, sweepSettings(board, band)).isWithinLimit;
}

/** Why the Touchstone file and the plots stop short of `sweepTo`, if they do. */
export function sweepWarning(design: Design): string | undefined {
  const band = unsolvedBand(design);
  if (!band) return undefined;
  const stop = `The Touchstone file and the plots end at ${ghz(Math.max(band.fromGhz, ...beyondOf(design).map((point) => point.frequencyGhz)))}, short of the ${ghz(band.toGhz, 6)} that sweepTo asks for.`;
  return isSolvable(design, band)
    ? `${stop} Tuning the board, or simulating it on the built-in solver, adds the rest.`
    : `${stop} So long a sweep of this board is too large for the solver: end it lower.`;
}

/** A simulated design with its sweep run on to the spec's `sweepToGhz`. After an abort, it is as it was. */
export async function withLongSweep(
  design: Design,
  engine: Engine,
  { onProgress, signal }: JobOptions = {},
): Promise<Design> {
  const { simulation } = design;
  const band = simulation && unsolvedBand(design);
  if (simulation?.engine !== 'builtin' || !band || !isSolvable(design, band)) return design;
  const { fromGhz, toGhz } = band;
  const board = boardOf(design);
  const onShare = (share: number) => onProgress?.({ stage: 'harmonics', step: 1, share });
  try {
    const solution = await solve(board, { ...sweepSettings(board, band), onShare }, engine);
    const even = Array.from({ length: STEPS }, (_, n) => fromGhz + ((toGhz - fromGhz) * n) / STEPS);
    // Even steps would pass over the peak of a sharp resonance.
    const peaks = solution.resonances().map(({ frequencyGhz }) => frequencyGhz);
    const inside = [...even.slice(1), ...peaks]
      .map((at) => Number(at.toPrecision(6)))
      .filter((at) => at > fromGhz && at < toGhz);
    const beyond = solution.at([...new Set([...inside, toGhz])].sort((a, b) => a - b));
    return { ...design, simulation: { ...simulation, beyond } };
  } catch (error) {
    if (signal?.aborted) return design;
    throw error;
  }
}
