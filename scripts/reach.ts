// Tunes a range of bands and laminates, and prints the table in docs/reach.md.

import { boardOf } from '../src/design/design.ts';
import { draftDesign } from '../src/design/draft-design.ts';
import { tuneDesign } from '../src/design/tune-design.ts';
import { startNodeEngine } from '../src/node/node-engine.ts';
import { readSpec } from '../src/spec/read-spec.ts';
import { assess } from '../src/verdict/assess.ts';
import { printTable } from './print-table.ts';

const FINE_RULES = { trace: '0.1 mm', gap: '0.1 mm', drill: '0.2 mm', annularRing: '0.1 mm' };
const COARSE_RULES = { trace: '0.2 mm', gap: '0.2 mm', drill: '0.4 mm', annularRing: '0.2 mm' };

/** Passband, laminate, height, and rules other than the default. The stopbands are the default ones. */
const CASES: readonly [string, string, string, object?][] = [
  ['1-3.3 GHz', 'FR-4', '1.6 mm'],
  ['1.5-4.5 GHz', 'RO4350B', '0.762 mm'],
  ['2.5-8 GHz', 'RT/duroid 5880', '0.787 mm', COARSE_RULES],
  ['3-9 GHz', 'RO4350B', '0.254 mm'],
  ['3.1-10.6 GHz', 'RO4350B', '0.762 mm', COARSE_RULES],
  ['5-7 GHz', 'RO4003C', '0.508 mm'],
  ['2-10 GHz', 'RO4003C', '0.508 mm'],
  ['5.5-18 GHz', 'RO3003', '0.254 mm', FINE_RULES],
  ['6-18 GHz', 'RO4003C', '0.508 mm'],
];

const { engine, stop } = startNodeEngine(undefined, new URL('../dist/solver-worker.js', import.meta.url));

const heads = [
  'passband',
  'laminate',
  'trace, mm',
  'verdict',
  'return loss, dB',
  'rejection below, above, dB',
  'core, mm',
];
const row = printTable(heads);
for (const [passband, name, height, rules] of CASES) {
  const { spec } = readSpec(JSON.stringify({ passband, substrate: { name, height }, rules }));
  const design = await tuneDesign(draftDesign(spec), engine);
  const [returnLoss, ...rejections] = assess(spec, design.simulation?.response ?? []).lines.map(
    (line) => line.worst?.gotDb.toFixed(1) ?? '',
  );
  const { core } = boardOf(design);
  row(
    passband.replace('-', '–'),
    `${height} ${name}`,
    `${spec.rules.traceMm}`,
    design.verdict,
    returnLoss,
    rejections.join(', '),
    `${(core.rightMm - core.leftMm).toFixed(1)} × ${(core.topMm - core.bottomMm).toFixed(1)}`,
  );
}
await stop();
