import { expect, it } from 'vitest';
import { dxfDrawing } from '../../src/export/dxf/dxf-drawing.ts';
import { awkwardBoard } from '../support/awkward-board.ts';

const lines = dxfDrawing(awkwardBoard)
  .split('\n')
  .map((line) => line.trim());

const valuesOf = (...codes) => lines.filter((_, i) => i % 2 === 1 && codes.includes(Number(lines[i - 1])));

const variable = (name) => lines[lines.indexOf(name) + 2];

it('states its version and millimetres', () => {
  expect([variable('$ACADVER'), variable('$INSUNITS')]).toEqual(['AC1015', '4']);
});

it("declares every layer that it uses where PyAEDT's importer looks", () => {
  const declared = lines.filter((_, i) => lines[i - 2] === 'AcDbLayerTableRecord' && lines[i - 1] === '2');
  expect(declared).toEqual(['0', 'TOP', 'BOTTOM', 'DRILL', 'OUTLINE', 'MOUNTING']);
  expect(new Set(valuesOf(8))).toEqual(new Set(declared));
});

it('gives each record a handle of its own, below the seed, and refers to no other', () => {
  const [seed, ...handles] = valuesOf(5, 105);
  const records = valuesOf(0).filter((type) => !['SECTION', 'ENDSEC', 'ENDTAB', 'EOF'].includes(type));
  expect(new Set(handles).size).toBe(records.length);
  expect(Math.max(...handles.map((handle) => Number.parseInt(handle, 16)))).toBeLessThan(
    Number.parseInt(seed, 16),
  );
  expect(['0', ...handles]).toEqual(expect.arrayContaining(valuesOf(330, 340, 350, 390)));
});
