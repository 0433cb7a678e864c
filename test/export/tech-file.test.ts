import { expect, it } from 'vitest';
import { dxfDrawing } from '../../src/export/dxf/dxf-drawing.ts';
import { techFile } from '../../src/export/hfss/tech-file.ts';
import { awkwardBoard, sampleBoard } from '../support/awkward-board.ts';

const rows = (board) =>
  techFile(board)
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => line.split(' '));

it('stacks 18 µm of copper on each side of 508 µm of laminate', () => {
  expect(techFile(sampleBoard)).toMatch(/^units um\n\/\//);
  expect(
    Object.fromEntries(rows(sampleBoard).map(([layer, , ...level]) => [layer, level.map(Number)])),
  ).toEqual({
    BOTTOM: [0, 18],
    OUTLINE: [18, 508],
    DRILL: [18, 508],
    TOP: [526, 18],
  });
});

it.each([sampleBoard, awkwardBoard, { ...sampleBoard, vias: [] }])(
  'maps exactly the layers that the DXF draws on',
  (board) => {
    const drawn = [...dxfDrawing(board).matchAll(/AcDbEntity\n +8\n([A-Z]+)\n/g)].map(([, layer]) => layer);
    expect(new Set(rows(board).map(([layer]) => layer))).toEqual(new Set(drawn));
  },
);
