import type { Dimensions } from '../circuits/section/dimensions.ts';
import { drawBoard } from '../circuits/section/drawing.ts';
import { evaluate, type Formula, type Lengths, linear, strip } from '../geometry/formula.ts';
import { ringsOf, subtract, unite } from '../geometry/polygons.ts';
import type { Box, Point, Polygon } from '../geometry/shapes.ts';
import type { Substrate } from '../lines/line-model.ts';
import type { Spec } from '../spec/spec.ts';
import type { Board, Drawing, Part, Side } from './board.ts';
import { withLaunches } from './draw-launch.ts';
import { drawFixture, feedWidthMm } from './fixture.ts';

function copperOn(side: Side, parts: readonly Part[]): Polygon[] {
  const shapes = (role: Part['role']) =>
    parts.filter((part) => part.side === side && part.role === role).map((part) => part.corners);
  return unite([...ringsOf(subtract(shapes('ground'), shapes('slot'))), ...shapes('trace')]);
}

/** Puts numbers into a drawing's formulas and merges its copper. */
export function realise(name: string, substrate: Substrate, drawing: Drawing, dimensions: Lengths): Board {
  // Whole nanometres, and never a negative zero.
  const value = (formula: Formula) => Math.round(evaluate(formula, dimensions) * 1e6) / 1e6 + 0;
  const place = <T extends Point<Formula>>(item: T) => ({
    ...item,
    xMm: value(item.xMm),
    yMm: value(item.yMm),
  });
  const size = (box: Box<Formula>): Box => ({
    leftMm: value(box.leftMm),
    rightMm: value(box.rightMm),
    bottomMm: value(box.bottomMm),
    topMm: value(box.topMm),
  });
  const parts = drawing.parts.map((part) => ({ ...part, corners: part.corners.map(place) }));
  return {
    name,
    substrate,
    dimensions,
    drawing,
    parts,
    copper: { top: copperOn('top', parts), bottom: copperOn('bottom', parts) },
    outline: size(drawing.outline),
    core: size(drawing.core),
    vias: drawing.vias.map(place),
    mountingHoles: drawing.mountingHoles.map(place),
    ports: [place(drawing.ports[0]), place(drawing.ports[1])],
    maskOpenings: { top: drawing.maskOpenings.top.map(size), bottom: drawing.maskOpenings.bottom.map(size) },
    legendArea: size(drawing.legendArea),
  };
}

export const layoutBoard = (spec: Spec, dimensions: Dimensions): Board =>
  realise(spec.name, spec.substrate, drawBoard(spec), dimensions);

/**
 * The filter's board with all between its reference planes taken out, so both ports lie at the origin.
 * Measured, it is the fixture alone: the "2x-thru" of IEEE 370. Bare feeds have none.
 */
export function layoutThru(spec: Spec): Board | undefined {
  if (!spec.launch) return undefined;
  const core = strip(0, 0, feedWidthMm(spec));
  const middle = { left: linear(0), right: linear(0) };
  const fixture = drawFixture(spec, { planes: middle, feedEnds: middle, ...core });
  return realise(`thru ${spec.name}`, spec.substrate, withLaunches(spec, { ...fixture, core }), {});
}
