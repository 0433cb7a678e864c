import stringify from 'json-stringify-pretty-compact';
import * as v from 'valibot';
import type { Design } from '../design/design.ts';
import { withSimulation } from '../design/design.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { checkStoredSpec } from '../spec/check-stored-spec.ts';
import { assess } from '../verdict/assess.ts';
import { FORMAT_VERSION, fingerprint, STORED_DESIGN } from './format.ts';
import { packResults } from './stored-results.ts';

/** Nine numbers in full precision, which is the longest row, fit on one line. */
const ROW_LENGTH = 250;

const indented = (text: string) => text.replaceAll('\n', '\n  ');

/** The text of design.json. `files` holds each output's path within the design's folder. */
export function designJson(design: Design, files: Readonly<Record<string, string>>): string {
  // The reader's own checks put every key in a fixed order, and prove that the file will open again.
  const spec = checkStoredSpec(design.spec);
  const { elements, dimensions, simulation } = design;
  const results = packResults(design);
  const stored = v.parse(STORED_DESIGN, {
    formatVersion: FORMAT_VERSION,
    verdict: simulation ? withSimulation(design, simulation).verdict : 'unverified',
    spec,
    elements,
    dimensions,
    substrate: spec.substrate,
    ports: layoutBoard(spec, dimensions).ports.map(({ xMm, yMm, widthMm }) => ({ xMm, yMm, widthMm })),
    files,
    assessment: simulation && assess(spec, simulation.response, simulation.allowance),
    fingerprint: fingerprint({ spec, dimensions }),
    ...results,
  });
  const entries = Object.entries(stored)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${stringify(value, key in results ? { maxLength: ROW_LENGTH } : {})}`);
  return `{${indented(`\n${entries.join(',\n')}`)}\n}\n`;
}
