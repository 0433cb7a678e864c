import { describe, expect, it } from 'vitest';
import { stepModel } from '../../../src/export/step/step-model.ts';
import { awkwardBoard, sampleBoard } from '../../support/awkward-board.ts';
import { HOSTILE_NAMES } from '../../support/hostile-names.ts';
import { CASES, OPEN_HOUSINGS, sampleWith } from './fixtures.ts';
import { readStep, strangers } from './in-open-cascade.ts';

const read = (board) => readStep(stepModel(board));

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
