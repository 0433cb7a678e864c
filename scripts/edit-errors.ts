// How far each estimate of an edit lies from a new full-wave run: tsx scripts/edit-errors.ts DIR [EDIT_MM] [EVERY]
// It edits one in EVERY of the design's dimensions, one at a time. Each figure is the worst over the spec's lines.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Design, estimatedResponse, predictedResponse, predictionOf } from '../src/design/design.ts';
import { verifyDesign } from '../src/design/verify-design.ts';
import { withDimensions } from '../src/design/with-dimensions.ts';
import { findSlopes, withSlopes } from '../src/design/with-slopes.ts';
import { readDesign } from '../src/design-file/read-design.ts';
import type { Response } from '../src/network/response.ts';
import { runJob } from '../src/solver/run-job.ts';
import { assess } from '../src/verdict/assess.ts';

const [folder = 'output/example', editMm = '0.01', every = '1'] = process.argv.slice(2);

const verified = await verifyDesign(readDesign(readFileSync(join(folder, 'design.json'))), runJob);
const names = Object.keys(verified.dimensions).filter((_, n) => n % Number(every) === 0);
const edit = (name: string): Design =>
  withDimensions(verified, { [name]: verified.dimensions[name] + Number(editMm) });
const slopes = await findSlopes(edit(names[0]), runJob);
const linesDb = (response: Response) =>
  assess(verified.spec, response).lines.map(({ worst }) => worst?.gotDb ?? 0);

const rows: Record<string, Record<string, number>> = {};
for (const name of names) {
  const edited = edit(name);
  if (predictionOf(edited) === 'model') continue;
  const truthDb = linesDb(predictedResponse(await verifyDesign(edited, runJob)));
  const errorDb = (response: Response) =>
    Number(Math.max(...linesDb(response).map((db, n) => Math.abs(db - truthDb[n]))).toFixed(2));
  rows[name] = {
    slopes: errorDb(predictedResponse(withSlopes(edited, slopes))),
    "model's change": errorDb(predictedResponse(edited)),
    'old result': errorDb(predictedResponse(verified)),
    'model alone': errorDb(estimatedResponse(edited)),
  };
}
console.table(rows);
