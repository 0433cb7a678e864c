import { boardOf } from '../../src/design/design.ts';
import { toleranceRuns } from '../../src/design/verify-design.ts';
import { solve } from '../../src/solver/solve.ts';
import type { Engine } from '../../src/solver/stepping/engine.ts';
import { demandsOf } from '../../src/spec/verdict/demands.ts';
import { solverSettings } from '../../src/tuning/verification/solver-settings.ts';
import { sweepFor } from '../../src/tuning/verification/spikes.ts';
import { builtResponse, lineFigures } from '../../src/tuning/yield/built-response.ts';
import { AXIS_NAMES, deviate, limitOf } from '../../src/tuning/yield/tolerances.ts';
import { designIn, linesDb, tunedFolder, withEngine } from './boards.ts';
import { type Study, tenths } from './study.ts';

/** The response at its lowest, at its highest, and a mixed case, with every tolerance at its limit. */
const CORNERS = [[1], [-1], [1, -1, 1, -1, 1, 1, -1]].map((signs) =>
  AXIS_NAMES.map((_, n) => signs[n % signs.length]),
);

/** For each line of the spec, the most that the yield's prediction of a corner differs from a direct run. */
export async function cornerErrorsDb(design: ReturnType<typeof designIn>, engine: Engine): Promise<number[]> {
  const { spec, simulation } = design;
  const predict = builtResponse(simulation.response, (await toleranceRuns(design, engine)).slopes);
  const errorsDb = demandsOf(spec).map(() => 0);
  for (const shares of CORNERS) {
    const deviation = Object.fromEntries(
      AXIS_NAMES.map((axis, n) => [axis, shares[n] * limitOf(spec, axis)]),
    );
    const built = deviate(boardOf(design), deviation);
    const settings = { ...solverSettings(spec, built, 'fine'), cellMm: simulation.cellMm };
    const solution = await solve(built, settings, engine);
    const predicted = lineFigures(spec)(predict(shares));
    for (const [n, gotDb] of linesDb(spec, solution.at(sweepFor(spec, solution))).entries())
      errorsDb[n] = Math.max(errorsDb[n], Math.abs(predicted[n] - gotDb));
  }
  return errorsDb;
}

export const corners: Study = {
  title: 'Tolerance corners',
  method:
    "The yield's largest error against direct runs of three corners, each with every tolerance at its limit.",
  rows: ['thesis', 'wifi-5ghz'],
  async measure(row, options) {
    const design = designIn(tunedFolder(row, options));
    const errorsDb = await withEngine((engine) => cornerErrorsDb(design, engine));
    const lines = demandsOf(design.spec);
    const cell = (kind: string) =>
      tenths(
        errorsDb.filter((_, n) => lines[n].kind === kind),
        '; ',
      );
    return { cells: { 'return loss, dB': cell('return loss'), 'rejections, dB': cell('rejection') } };
  },
};
