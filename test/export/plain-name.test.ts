import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sectionNetlist } from '../../src/circuits/section/synthesis.ts';
import { plainName } from '../../src/export/common/output-file.ts';
import { hfssScript } from '../../src/export/hfss/hfss-script.ts';
import { techFile } from '../../src/export/hfss/tech-file.ts';
import { kicadFootprint } from '../../src/export/kicad/kicad-footprint.ts';
import { spiceNetlist } from '../../src/export/network-files.ts';
import { stepModel } from '../../src/export/step/step-model.ts';
import { sampleBoard } from '../support/awkward-board.ts';
import { HOSTILE_NAMES } from '../support/hostile-names.ts';
import { sampleDesign, sampleSpec } from '../support/sample-design.ts';

it.each([
  ['UWB 3.1-10.6', 'UWB_3_1_10_6'],
  [' Filtre à stubs ', 'Filtre_a_stubs'],
  ['滤波器', 'filter'],
])('writes %j as %s', (name, plain) => {
  expect(plainName(name)).toBe(plain);
});

it('makes one short word of any text', () => {
  const property = fc.property(fc.string({ unit: 'binary', maxLength: 200, size: 'max' }), (name) => {
    expect(plainName(name)).toMatch(/^\w{1,60}$/);
  });
  fc.assert(property, { seed: 5 });
});

function handOffs(name) {
  const board = { ...sampleBoard, name, substrate: { ...sampleBoard.substrate, name } };
  const script = hfssScript(board, { ...sampleSpec, name, substrate: board.substrate });
  return [
    script,
    stepModel(board),
    techFile(board),
    kicadFootprint(board),
    spiceNetlist({ name, kind: 'band-pass' }, sectionNetlist(sampleDesign.elements)),
  ];
}

it.each(HOSTILE_NAMES)('lets %j change only one word of any hand-off file', (name) => {
  const files = handOffs(name);
  expect(files).toEqual(
    handOffs('PLACEHOLDER').map((text) => text.replaceAll('PLACEHOLDER', plainName(name))),
  );
  for (const text of files) expect(text).toMatch(/^[\n -~]+$/);
});
