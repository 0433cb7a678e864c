import type { Design } from '../design/design.ts';
import { boardOf, netlistOf } from '../design/design.ts';
import { designJson } from '../design-file/write-design.ts';
import type { Board } from '../layout/board.ts';
import { hasIsland } from '../layout/board.ts';
import { launchNotes } from '../layout/launch-notes.ts';
import { layoutThru } from '../layout/layout-board.ts';
import type { Spec } from '../spec/spec.ts';
import { specText } from '../spec/spec-text.ts';
import { type OutputFile, textFile } from './common/output-file.ts';
import { dxfDrawing } from './dxf/dxf-drawing.ts';
import { fabricationFiles } from './fabrication/fabrication-files.ts';
import { hfssScript } from './hfss/hfss-script.ts';
import { techFile } from './hfss/tech-file.ts';
import { kicadFootprint } from './kicad/kicad-footprint.ts';
import { predictedTouchstone, spiceNetlist } from './network-files.ts';
import { stepModel } from './step/step-model.ts';

const SHORT_REMARK = 'The shorted stubs join the signal to ground on purpose. They are not faults.';

const ISLAND_REMARK =
  'The island in the bottom ground needs air beneath it. The board cannot lie flat on metal there: ' +
  'raise it on spacers, or cut a pocket under the opening in the bottom mask.';

const remarksOn = (board: Board) => [
  ...(board.vias.some((via) => via.grounds) ? [SHORT_REMARK] : []),
  ...(hasIsland(board) ? [ISLAND_REMARK] : []),
];

const THRU_REMARK =
  "This thru line calibrates out the filter's launches. Make both boards in one run, from the same laminate.";

async function thruFiles(spec: Spec): Promise<OutputFile[]> {
  const board = layoutThru(spec);
  if (!board) return [];
  const files = await fabricationFiles(board, spec, 'thru', [THRU_REMARK, ...launchNotes(spec)]);
  return files.map(({ key, path, bytes }) => ({
    key: `thru${key[0].toUpperCase()}${key.slice(1)}`,
    path: `thru/${path}`,
    bytes,
  }));
}

/** Every output file by its path within the design's folder. design.json lists the others, and comes last. */
export async function designFiles(
  design: Design,
  pageHtml: string,
): Promise<ReadonlyMap<string, Uint8Array>> {
  const { spec } = design;
  const board = boardOf(design);
  const files = [
    textFile('page', 'filter.html', pageHtml),
    ...(await fabricationFiles(board, spec, 'filter', [...remarksOn(board), ...launchNotes(spec)])),
    textFile('touchstone', 'filter.s2p', predictedTouchstone(design)),
    textFile('dxf', 'filter.dxf', dxfDrawing(board)),
    textFile('tech', 'filter.tech', techFile(board)),
    textFile('hfss', 'filter-hfss.py', hfssScript(board, spec)),
    textFile('step', 'filter.step', stepModel(board)),
    textFile('kicad', 'filter.pretty/filter.kicad_mod', kicadFootprint(board)),
    textFile('spice', 'filter.cir', spiceNetlist(board, netlistOf(design))),
    textFile('spec', 'spec-as-designed.yaml', specText(spec)),
    ...(await thruFiles(spec)),
  ];
  const listing = designJson(design, Object.fromEntries(files.map(({ key, path }) => [key, path])));
  return new Map(
    [...files, textFile('design', 'design.json', listing)].map(({ path, bytes }) => [path, bytes]),
  );
}
