import { expect, it } from 'vitest';
import { kicadFootprint } from '../../../src/export/kicad/kicad-footprint.ts';
import { sampleBoard } from '../../support/awkward-board.ts';
import { HOSTILE_NAMES } from '../../support/hostile-names.ts';
import { CASES, sampleWith } from './fixtures.ts';
import { middleMm, place } from './in-kicad.ts';

it.each(CASES)('plots $title as our Gerbers have it, over a pour, with no rule broken', ({ board }) => {
  const { pads, holes, violations, differing } = place(kicadFootprint(board), board);
  expect({ pads, violations, differing }).toEqual({ pads: ['1', '2', '3'], violations: [], differing: [] });
  const vias = board.vias.filter(({ name }) => !name.startsWith('launch'));
  expect(holes).toHaveLength(vias.length);
  for (const { name, xMm, yMm, drillMm } of vias) {
    const at = { xMm: expect.closeTo(xMm - middleMm(board), 5), yMm: expect.closeTo(yMm, 5) };
    expect(holes).toContainEqual({ pad: name === 'transitionVia' ? '2' : '3', ...at, drillMm });
  }
});

it.each(CASES)('opens $title in KiCad 6, with no rule broken', ({ board }) => {
  expect(place(kicadFootprint(board), board, { version: 6, layers: [] }).violations).toEqual([]);
});

it('needs its mask opening in pieces, or KiCad 9 finds a bridge at the tracks', () => {
  const whole =
    '(fp_poly (pts (xy -7 -3) (xy 7 -3) (xy 7 3) (xy -7 3)) (layer "F.Mask") (width 0) (fill solid))';
  const joined = kicadFootprint(sampleBoard).replace('(fp_poly', `${whole} (fp_poly`);
  expect(place(joined, sampleBoard, { layers: [] }).violations.join()).toContain('[solder_mask_bridge]');
});

it('is caught when the board is changed on purpose', () => {
  const footprint = kicadFootprint(sampleBoard);
  expect(place(footprint, sampleWith({ leftArmWidthMm: 0.18 })).differing).toEqual(['topCopper']);
  expect(place(footprint, sampleWith({ cpwEndGapMm: 0.52 })).differing).toEqual([
    'bottomCopper',
    'bottomMask',
  ]);
});

it('needs its net tie, or the stubs break the rules', () => {
  const untied = kicadFootprint(sampleBoard).replace('net tie', 'untied');
  expect(place(untied, sampleBoard, { layers: [] }).violations.join()).toMatch(
    /\[(clearance|shorting_items)\]/,
  );
});

it('needs its keep-outs, or a close pour enters the slot and crowds the filter', () => {
  const footprint = kicadFootprint(sampleBoard);
  const options = { pourClearanceMm: 0.1, layers: ['topCopper', 'bottomCopper'] };
  const unguarded = footprint.replaceAll('(copperpour not_allowed)', '(copperpour allowed)');
  expect(place(footprint, sampleBoard, options).differing).toEqual([]);
  expect(place(unguarded, sampleBoard, options).differing).toEqual(options.layers);
});

it('is the same footprint under a hostile name', () => {
  const name = HOSTILE_NAMES.toReversed().join('');
  const board = { ...sampleBoard, name, substrate: { ...sampleBoard.substrate, name } };
  expect(place(kicadFootprint(board), sampleBoard)).toMatchObject({
    value: expect.stringMatching(/^\w+$/),
    pads: ['1', '2', '3'],
    violations: [],
    differing: [],
  });
});
