import loadOpenCascade from 'occt-import-js';
import { describe, expect, it } from 'vitest';
import { stepModel } from '../../../src/export/step/step-model.ts';
import { boundsOf, pieceAt, signedAreaMm2 } from '../../../src/geometry/plane-geometry.ts';
import { ringsOf } from '../../../src/geometry/polygons.ts';
import { boxCorners } from '../../../src/geometry/shapes.ts';
import { awkwardBoard, sampleBoard } from '../../support/awkward-board.ts';
import { HOSTILE_NAMES } from '../../support/hostile-names.ts';
import { CASES, OPEN_HOUSINGS, sampleWith } from './fixtures.ts';

const occt = await loadOpenCascade();

/** A mesh's volume, by the divergence theorem, and its bounds. */
function measured({ name, attributes, index }) {
  const coordinates = attributes.position.array;
  const corner = (i) => coordinates.slice(3 * index.array[i], 3 * index.array[i] + 3);
  let volumeMm3 = 0;
  for (let i = 0; i < index.array.length; i += 3) {
    const [a, b, c] = [corner(i), corner(i + 1), corner(i + 2)];
    volumeMm3 += (((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * (a[2] + b[2] + c[2])) / 6;
  }
  const along = (axis) => coordinates.filter((_, i) => i % 3 === axis);
  return {
    name,
    volumeMm3,
    bounds: [0, 1, 2].flatMap((axis) => [Math.min(...along(axis)), Math.max(...along(axis))]),
  };
}

function read(board) {
  const meshing = { linearUnit: 'millimeter', angularDeflection: 0.05 };
  const { success, meshes } = occt.ReadStepFile(new TextEncoder().encode(stepModel(board)), meshing);
  expect(success).toBe(true);
  return meshes.map(measured);
}

/** The solids that a board should have, each with the start of its name. */
function wanted({ substrate: { heightMm, copperMm }, outline, copper, vias, mountingHoles }) {
  const discsMm2 = (holes) => holes.reduce((total, { drillMm }) => total + (Math.PI * drillMm ** 2) / 4, 0);
  const solid = (name, points, areaMm2, zMm, thicknessMm) => {
    const { leftMm, rightMm, bottomMm, topMm } = boundsOf(points);
    return {
      name,
      volumeMm3: areaMm2 * thicknessMm,
      bounds: [leftMm, rightMm, bottomMm, topMm, zMm, zMm + thicknessMm],
    };
  };
  const pieces = (side, zMm) =>
    copper[side].map((piece) => {
      const areaMm2 = ringsOf([piece]).reduce((total, ring) => total + signedAreaMm2(ring), 0);
      const drilledMm2 = discsMm2(mountingHoles.filter((hole) => pieceAt([piece], hole)));
      return solid(`${side}Copper_`, piece.outline, areaMm2 - drilledMm2, zMm, copperMm);
    });
  const post = (via) => {
    const reach = [-0.5, 0.5].map((share) => ({
      xMm: via.xMm + share * via.drillMm,
      yMm: via.yMm + share * via.drillMm,
    }));
    return solid(via.name, reach, discsMm2([via]), copperMm, heightMm);
  };
  const edge = boxCorners(outline);
  return [
    solid('substrate', edge, signedAreaMm2(edge) - discsMm2([...vias, ...mountingHoles]), copperMm, heightMm),
    ...pieces('top', copperMm + heightMm),
    ...pieces('bottom', 0),
    ...vias.map(post),
  ];
}

/** The solids that are not the board's, to 0.02 % in volume and 0.1 µm in bounds. */
function strangers(solids, board) {
  const same = (one, other) =>
    one.name.startsWith(other.name) &&
    Math.abs(one.volumeMm3 / other.volumeMm3 - 1) < 2e-4 &&
    one.bounds.every((mm, i) => Math.abs(mm - other.bounds[i]) < 1e-4);
  const expected = wanted(board);
  const own = solids.filter(({ name }) => !name.startsWith('housing'));
  expect(own).toHaveLength(expected.length);
  expect(own.length < solids.length).toBe(Boolean(board.housing));
  return own.filter((solid) => !expected.some((each) => same(solid, each))).map(({ name }) => name);
}

describe('the STEP file, as OpenCascade reads it', () => {
  const holed = { ...awkwardBoard, mountingHoles: [{ xMm: 6.5, yMm: -3.5, drillMm: 1.6 }] };

  it.each([...CASES, { title: 'an awkward board', board: holed }])(
    'has the solids of $title',
    ({ board }) => {
      const solids = read(board);
      expect(strangers(solids, board)).toEqual([]);
      expect(new Set(solids.map(({ name }) => name)).size).toBe(solids.length);
    },
  );

  it('names each solid for what it is', () => {
    expect(
      read(sampleBoard)
        .map(({ name }) => name)
        .sort(),
    ).toEqual([
      'bottomCopper_ground',
      'bottomCopper_island',
      'leftStubVia',
      'rightStubVia',
      'substrate',
      'topCopper_leftFeed',
      'topCopper_rightFeed',
      'transitionVia',
    ]);
  });

  it('has a floor with its pocket, two walls and a lid, whose inner faces are those of the spec', () => {
    const { board } = CASES.find(({ spec }) => spec.housing);
    const solids = Object.fromEntries(read(board).map((solid) => [solid.name, solid]));
    const face = (name, index) => solids[`housing${name}`].bounds[index];
    const faces = [
      face('Floor', 5),
      face('Seat', 4),
      face('Seat', 5),
      face('LowerWall', 3),
      face('UpperWall', 2),
      face('Lid', 4),
    ];
    expect(faces).toEqual([-2, -2, 0, -3.5, 3.5, 0.018 + 0.508 + 1.5].map((mm) => expect.closeTo(mm, 4)));
    const [{ leftMm, rightMm, bottomMm, topMm }] = board.housing.pockets;
    const pocketMm3 = 2 * (rightMm - leftMm) * (topMm - bottomMm);
    expect(solids.housingFloor.volumeMm3 - solids.housingSeat.volumeMm3).toBeCloseTo(pocketMm3, 3);
  });

  it.each(OPEN_HOUSINGS)('has the metal of $housing and no other', ({ board, housing }) => {
    const parts = { pocketMm: ['Floor', 'Seat'], lidMm: ['Lid'], widthMm: ['LowerWall', 'UpperWall'] };
    const names = read(board).flatMap(({ name }) => /^housing(.*)/.exec(name)?.[1] ?? []);
    expect(names).toEqual(parts[Object.keys(housing)[0]]);
  });

  it('is caught when the board is changed on purpose', () => {
    const solids = read(sampleBoard);
    expect(strangers(solids, sampleWith({ leftArmWidthMm: 0.17 }))).toEqual(['topCopper_leftFeed']);
    expect(strangers(solids, sampleWith({ cpwWidthMm: 0.22 }))).toEqual(['bottomCopper_island']);
    expect(strangers(solids, sampleWith({ stubShiftMm: 0.101 }))).toContain('leftStubVia');
    const thicker = { ...sampleBoard, substrate: { ...sampleBoard.substrate, heightMm: 0.509 } };
    expect(strangers(solids, thicker)).toContain('substrate');
  });

  it.each(HOSTILE_NAMES)('has the same solids under the name %j', (name) => {
    expect(strangers(read({ ...sampleBoard, name }), sampleBoard)).toEqual([]);
  });
});
