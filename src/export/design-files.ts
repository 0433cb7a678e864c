import type { Design } from '../design/design.ts';
import { designJson } from '../design/design-json.ts';
import { layoutBoard } from '../layout/layout-board.ts';
import { specText } from '../spec/spec-text.ts';
import { dxfDrawing } from './dxf/dxf-drawing.ts';
import { fabricationFiles } from './fabrication/fabrication-files.ts';
import { hfssScript } from './hfss-script.ts';
import { kicadFootprint } from './kicad-footprint.ts';
import { textFile } from './output-file.ts';
import { spiceNetlist } from './spice-netlist.ts';
import { stepModel } from './step-model.ts';
import { techFile } from './tech-file.ts';

const FILTER_REMARKS = [
  'The shorted stubs join the signal to ground on purpose. They are not faults.',
  'The island in the bottom ground needs air beneath it. The board cannot lie flat on metal there: ' +
    'raise it on spacers, or cut a pocket under the whole opening in the bottom mask.',
];

/** Every output file by its path within the design's folder. design.json lists the others, and comes last. */
export async function designFiles(
  design: Design,
  pageHtml: string,
): Promise<ReadonlyMap<string, Uint8Array>> {
  const { spec, dimensions } = design;
  const board = layoutBoard(spec, dimensions);
  const files = [
    ...(await fabricationFiles(board, spec, 'filter', FILTER_REMARKS)),
    textFile('page', 'filter.html', pageHtml),
    textFile('spec', 'spec-as-designed.yaml', specText(spec)),
    textFile('dxf', 'filter.dxf', dxfDrawing(board)),
    textFile('tech', 'filter.tech', techFile(board)),
    textFile('hfss', 'filter-hfss.py', hfssScript(board, spec)),
    textFile('step', 'filter.step', stepModel(board)),
    textFile('kicad', 'filter.pretty/filter.kicad_mod', kicadFootprint(board)),
    textFile('spice', 'filter.cir', spiceNetlist(spec.name, design.elements)),
  ];
  const listing = designJson(design, Object.fromEntries(files.map(({ key, path }) => [key, path])));
  return new Map(
    [...files, textFile('design', 'design.json', listing)].map(({ path, bytes }) => [path, bytes]),
  );
}
