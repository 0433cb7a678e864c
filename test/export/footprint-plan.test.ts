import fc from 'fast-check';
import { expect, it } from 'vitest';
import { footprintPlan } from '../../src/export/kicad/footprint-plan.ts';
import { intersect, ringsOf, subtract } from '../../src/geometry/polygons.ts';
import { boxCorners } from '../../src/geometry/shapes.ts';
import { SIDES } from '../../src/layout/board.ts';
import { checkRules } from '../../src/rules/check-rules.ts';
import { sampleDimensions, sampleSpec, sectionBoard } from '../support/sample-design.ts';

const near = (mm) => fc.integer({ min: 950, max: 1050 }).map((share) => Math.round(mm * share) / 1000);

const boards = fc
  .record(Object.fromEntries(Object.entries(sampleDimensions).map(([name, mm]) => [name, near(mm)])))
  .map((dimensions) => sectionBoard(sampleSpec, dimensions))
  .filter((board) => checkRules(sampleSpec, board).length === 0);

it('holds all the copper between the planes, with only the ties joining one net to another', () => {
  const property = fc.property(boards, (board) => {
    const { area, pads, vias, ties } = footprintPlan(board);
    expect(pads.map(({ side, number }) => `${side} ${number}`)).toEqual([
      'top 1',
      'top 2',
      'bottom 2',
      'bottom 3',
    ]);
    expect(vias.map(({ number }) => number)).toEqual([2, 3, 3]);
    for (const side of SIDES) {
      const [one, other] = pads.filter((pad) => pad.side === side).map(({ piece }) => ringsOf([piece]));
      const drawn = [...one, ...other, ...(side === 'top' ? ringsOf(ties) : [])];
      const wanted = ringsOf(intersect(ringsOf(board.copper[side]), [boxCorners(area)]));
      expect([subtract(drawn, wanted), subtract(wanted, drawn), intersect(one, other)]).toEqual([[], [], []]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});
