import { machine } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { boardLayers } from '../../../src/export/fabrication/board-layers.ts';
import { kicadFootprint } from '../../../src/export/kicad/kicad-footprint.ts';
import { boundsOf } from '../../../src/geometry/plane-geometry.ts';
import { ringsOf } from '../../../src/geometry/polygons.ts';
import { hasIsland } from '../../../src/layout/board.ts';
import { ODD_DEVICES } from '../../export/odd-devices.ts';
import { sampleBoard } from '../../support/awkward-board.ts';
import { HOSTILE_NAMES } from '../../support/hostile-names.ts';
import { CASES, folderWith, python, sampleWith, toolFolder } from './fixtures.ts';

const LAYERS = ['topCopper', 'bottomCopper', 'topMask', 'bottomMask'];

const middleMm = ({ ports }) => (ports[0].xMm + ports[1].xMm) / 2;

/** What makes Python use a version of KiCad: 6 is the system's, and 9 lies in a folder of its own. */
function environment(version, folder) {
  const own = { KICAD_CONFIG_HOME: join(folder, 'settings') };
  if (version === 6) return own;
  const usr = join(toolFolder('kicad9'), 'usr');
  return {
    ...own,
    PATH: `${usr}/bin:${process.env.PATH}`,
    LD_LIBRARY_PATH: `${usr}/lib/${machine()}-linux-gnu`,
    PYTHONPATH: `${usr}/lib/python3/dist-packages`,
  };
}

/** Places a footprint in KiCad, and names the layers of its plot that differ from a board's Gerbers. */
function place(footprint, board, { version = 9, pins = 3, pourClearanceMm = 0.5, layers = LAYERS } = {}) {
  const gerbers = Object.fromEntries(boardLayers(board).map(({ key, text }) => [key, text]));
  const folder = folderWith({ 'filter.kicad_mod': footprint, ...gerbers });
  const found = python(
    'place_footprint.py',
    [folder, `${pourClearanceMm}`, `${pins}`],
    environment(version, folder),
  );
  expect(found.version).toBe(`${version}.0`);
  // From plane to plane, and as far to each side as the near fields reach.
  const { ports, core, substrate } = board;
  const ground = boundsOf(ringsOf(board.copper.bottom).flat());
  const yMm = Math.max(core.bottomMm - 3 * substrate.heightMm, ground.bottomMm);
  const jobs = layers.map((layer) => ({
    lengthMm: ports[1].xMm - ports[0].xMm,
    widthMm: Math.min(core.topMm + 3 * substrate.heightMm, ground.topMm) - yMm,
    mayBePlain: Boolean(board.housing) || (layer.startsWith('bottom') && !hasIsland(board)),
    layers: [
      { path: join(folder, layer), xMm: ports[0].xMm, yMm },
      { path: join(folder, `host-${layer}.gbr`), xMm: ports[0].xMm - middleMm(board), yMm },
    ],
  }));
  const differencesMm2 = jobs.length > 0 ? python('compare_gerbers.py', [JSON.stringify(jobs)]) : [];
  return { ...found, differing: layers.filter((_, i) => differencesMm2[i] > 0) };
}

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

it.each(ODD_DEVICES)(
  'breaks no rule of KiCad 9 with $title, whether or not its inner pads have nets',
  ({ board }) => {
    for (const pins of [3, 30])
      expect(place(kicadFootprint(board), board, { pins, layers: [] }).violations).toEqual([]);
  },
);

it.each([...CASES, ...ODD_DEVICES])('opens $title in KiCad 6, with no rule broken', ({ board }) => {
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
