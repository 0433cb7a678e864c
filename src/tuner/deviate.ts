import type { Point, Polygon, Structure } from '../layout/board.ts';
import { insetRing } from '../solver/inset-ring.ts';
import type { Tolerances } from '../spec/spec.ts';

/** The ways in which a built board differs from its drawing, and the tolerance that limits each. */
export const AXES = {
  epsR: 'epsR',
  heightMm: 'heightMm',
  etchMm: 'etchMm',
  bottomXMm: 'registrationMm',
  bottomYMm: 'registrationMm',
  drillXMm: 'drillPositionMm',
  drillYMm: 'drillPositionMm',
} as const satisfies Record<string, keyof Tolerances>;

export type Axis = keyof typeof AXES;

export const AXIS_NAMES = Object.keys(AXES) as Axis[];

/** A positive `etchMm` makes every trace that much narrower. */
export type Deviation = Partial<Record<Axis, number>>;

/** A structure as it might be built. */
export function deviate(structure: Structure, deviation: Deviation): Structure {
  const {
    epsR = 0,
    heightMm = 0,
    etchMm = 0,
    bottomXMm = 0,
    bottomYMm = 0,
    drillXMm = 0,
    drillYMm = 0,
  } = deviation;
  const moved = <T extends Point>(point: T, xMm: number, yMm: number) => ({
    ...point,
    xMm: point.xMm + xMm,
    yMm: point.yMm + yMm,
  });
  const etched = (polygons: readonly Polygon[], xMm: number, yMm: number) => {
    const redraw = (ring: readonly Point[]) =>
      insetRing(ring, () => ({ xMm: etchMm / 2, yMm: etchMm / 2 })).map((point) => moved(point, xMm, yMm));
    return polygons.map(({ outline, holes }) => ({ outline: redraw(outline), holes: holes.map(redraw) }));
  };
  const { substrate, copper, vias, ports } = structure;
  return {
    substrate: { ...substrate, epsR: substrate.epsR + epsR, heightMm: substrate.heightMm + heightMm },
    copper: { top: etched(copper.top, 0, 0), bottom: etched(copper.bottom, bottomXMm, bottomYMm) },
    vias: vias.map((via) => moved(via, drillXMm, drillYMm)),
    ports,
  };
}
