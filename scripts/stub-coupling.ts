// Looks for the zero that coupling between the two stubs makes below the passband. Prints docs/stub-coupling.md's table.
import { readFileSync } from 'node:fs';
import { startNodeEngine } from '../src/cli/node-engine.ts';
import { readDesign } from '../src/design/read-design.ts';
import { layoutBoard } from '../src/layout/layout-board.ts';
import { abs, decibels } from '../src/network/complex.ts';
import { solve } from '../src/solver/solve.ts';
import { solverSettings } from '../src/tuner/solver-settings.ts';

const { spec, dimensions } = readDesign(
  readFileSync(new URL('../output/example/design.json', import.meta.url)),
);
const { engine, stop } = startNodeEngine(undefined, new URL('../dist/solver-worker.js', import.meta.url));
const SHOWN_GHZ = [0.2, 0.4, 0.6, 1, 1.6];
const sweepGhz = Array.from({ length: 380 }, (_, n) => 0.1 + 0.005 * n);

console.log(`| stubSpacingMm | zero | ${SHOWN_GHZ.map((ghz) => `${ghz} GHz`).join(' | ')} |`);
console.log(`|${' --- |'.repeat(SHOWN_GHZ.length + 2)}`);
for (const stubSpacingMm of [0.15, 1, 2]) {
  const board = layoutBoard(spec, { ...dimensions, stubSpacingMm });
  // The zero is some 70 dB deep, so the fields must die away further than usual.
  const solution = await solve(board, { ...solverSettings(spec, board, 'fine'), quietDb: 70 }, engine);
  const gains = solution.at(sweepGhz).map(({ s21 }) => abs(s21));
  const dip = gains.findIndex((gain, n) => gain < gains[n - 1] && gain < gains[n + 1]);
  const shown = solution.at(SHOWN_GHZ).map(({ s21 }) => `${decibels(s21).toFixed(1)} dB`);
  console.log(
    `| ${stubSpacingMm} | ${dip < 0 ? 'none' : `${sweepGhz[dip].toFixed(2)} GHz`} | ${shown.join(' | ')} |`,
  );
}
await stop();
