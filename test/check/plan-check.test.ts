import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/input/input-error.ts';
import { StackupNeededError } from '../../src/check/board-spec.ts';
import { planCheck } from '../../src/check/plan-check.ts';
import { readBoard } from '../../src/import/read-board.ts';
import { coupon, couponTexts, EDGE, FOUR_LAYERS, LAMINATE, line, planOf, STUB } from '../support/coupons.ts';
import { filesOf } from '../support/gerbers.ts';

describe('the stack-up', () => {
  const copper = { Type: 'Copper', Thickness: 0.035 };
  const core = { Type: 'Dielectric', Thickness: 0.6, DielectricConstant: 4.2, LossTangent: 0.015 };
  const withJob = (...MaterialStackup) =>
    readBoard(
      filesOf({ ...couponTexts({ mask: [[0, 8, 1, 9]] }), 'a.gbrjob': JSON.stringify({ MaterialStackup }) }),
    );

  test.each([
    ['nothing', {}, 'do not state the stack-up'],
    ['a laminate with no height', { substrate: { name: 'fr4' } }, '--height'],
    ['one of four layers', FOUR_LAYERS, 'has 4 copper layers, but the board’s files have 2'],
  ])('is asked for, given %s', (_, overrides, message) => {
    expect(() => planCheck(coupon(), { overrides })).toThrow(StackupNeededError);
    expect(() => planCheck(coupon(), { overrides })).toThrow(message);
  });

  test('is the board’s own, unless another is given, which is then held against it', () => {
    const board = withJob(copper, core, copper);
    expect(planCheck(board).spec.substrate).toMatchObject({ heightMm: 0.6, epsR: 4.2, lossTangent: 0.015 });
    const { spec, warnings } = planCheck(board, { overrides: LAMINATE });
    expect(spec.substrate).toMatchObject({ heightMm: 0.508, epsR: 3.66 });
    expect(warnings).toEqual([expect.stringContaining('the board’s files state 0.6 mm of εr 4.2')]);
  });

  test('says what the board’s own lacks, but only if it is needed', () => {
    const board = withJob(copper, { ...core, DielectricConstant: undefined }, copper);
    expect(() => planCheck(board)).toThrow(/a\.gbrjob .* lacks .* permittivity .* Give --stackup/);
    expect(planCheck(board, { overrides: LAMINATE }).assumed.join()).not.toContain('gbrjob');
  });

  test('states the figures that it takes for a mask that has none', () => {
    const { assumed } = planCheck(withJob({ Type: 'SolderMask' }, copper, core, copper));
    expect(assumed.filter((note) => /mask/.test(note))).toEqual([
      expect.stringMatching(/^By default, mask: thickness/),
    ]);
  });
});

test('mask covers the filter as the files show, unless a flag says otherwise', () => {
  const isCovered = (mask, flags) =>
    planOf({ mask }, { overrides: { ...LAMINATE, ...flags } }).spec.substrate.mask !== undefined;
  expect([isCovered([EDGE]), isCovered([[0, 8, 1, 9]]), isCovered([EDGE], { mask: 'covered' })]).toEqual([
    false,
    true,
    true,
  ]);
});

test('the sweep is as given, or else reaches past the stub’s notch', () => {
  expect(planOf({}, { sweep: '500MHz-6GHz' }).sweep).toEqual({ fromGhz: 0.5, toGhz: 6 });
  // A quarter wave along the stub, in an effective permittivity of 2.8.
  expect(planOf().sweep.toGhz).toBeGreaterThan(299.8 / Math.sqrt(2.8) / (4 * (STUB[3] - 0.55)));
});

test.each(['fast', '6GHz', '6-1GHz', '3-3GHz', '1-6mm', '1-900GHz', { fromGhz: 1, toGhz: Number.NaN }])(
  'the sweep %j is refused by name',
  (sweep) => {
    expect(() => planOf({}, { sweep })).toThrow(InputError);
    expect(() => planOf({}, { sweep })).toThrow(/^sweep/);
  },
);

test('a region of too many cells is refused before any solve', () => {
  const hairs = Array.from({ length: 8 }, (_, n) => [10 + 35 * n, -290 + n, 10.05 + 35 * n, 290 - n]);
  const huge = { edge: [0, -300, 300, 300], top: [line(0, 300), ...hairs] };
  expect(() => planOf(huge, { ports: ['4,0', '296,0'], sweep: '1-30GHz' })).toThrow(
    /needs [\d,]+ cells .* past the solver’s limit/,
  );
});

test.each([0, 1])('the captions fit in the picture after %i quarter turns', (quarters) => {
  const thin = { edge: [0, -3, 60, 3], top: [line(0, 60)], placing: { quarters } };
  const { picture } = planOf(thin, { ports: quarters ? ['0,2', '0,58'] : ['2,0', '58,0'] });
  const [leftMm, , widthMm] = /viewBox="(.*?)"/.exec(picture)[1].split(' ').map(Number);
  const [, xMm, legend] = /<text x="(.*?)".*>(Dashed.*)</.exec(picture);
  const fontMm = Number(/font-size="(.*?)"/.exec(picture)[1]);
  // English in DejaVu Sans takes about half an em for each character.
  expect(Number(xMm) + 0.52 * fontMm * legend.length).toBeLessThan(leftMm + widthMm);
});
