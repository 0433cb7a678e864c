import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { dxfDrawing } from '../../../src/export/dxf/dxf-drawing.ts';
import { boardLayers } from '../../../src/export/fabrication/board-layers.ts';
import { sidePictures } from '../../../src/export/fabrication/side-pictures.ts';
import { awkwardBoard, sampleBoard } from '../../support/awkward-board.ts';
import { drawnByGerbv, expectDxfOf, mismatches, PIXEL_MM, PNG, readPng, truths } from './readers.ts';

describe.each([
  ['the sample', sampleBoard],
  ['an awkward board', awkwardBoard],
])('%s', (_, board) => {
  const truth = truths(board);

  it.each(boardLayers(board).filter(({ key }) => key in truth))(
    'has its $key as gerbv draws it',
    ({ key, text }) => {
      expect(mismatches(board.outline, truth[key], drawnByGerbv(text, board.outline))).toEqual([]);
    },
  );

  it.each(['top', 'bottom'])(
    'shows its bare %s copper in the picture, as seen from that side',
    async (side) => {
      const { leftMm, rightMm, topMm } = board.outline;
      const width = Math.round((rightMm - leftMm) / PIXEL_MM);
      execFileSync('rsvg-convert', [`-w${width}`, '-bwhite', '-o', PNG], {
        input: (await sidePictures(board))[side],
      });
      const colourAt = readPng();
      const looksLikeCopper = ({ xMm, yMm }) => {
        const fromLeftMm = side === 'top' ? xMm - leftMm : rightMm - xMm;
        const [red, , blue] = colourAt(fromLeftMm / PIXEL_MM, (topMm - yMm) / PIXEL_MM);
        return red - blue > 80;
      };
      const isBareCopper = (at) =>
        truth[`${side}Copper`](at) &&
        truth[`${side}Mask`](at) &&
        !truth.drill(at) &&
        !truth.unplatedDrill(at);
      expect(mismatches(board.outline, isBareCopper, looksLikeCopper)).toEqual([]);
    },
  );

  it("has a DXF that passes ezdxf's audit, with the board's copper and holes", () => {
    expectDxfOf(board, dxfDrawing(board));
  });
});

it('notices copper that has moved by 0.1 mm', () => {
  const { text } = boardLayers(sampleBoard).find(({ key }) => key === 'topCopper');
  const moved = ({ xMm, yMm }) => truths(sampleBoard).topCopper({ xMm: xMm + 0.1, yMm });
  expect(mismatches(sampleBoard.outline, moved, drawnByGerbv(text, sampleBoard.outline))).not.toEqual([]);
});
