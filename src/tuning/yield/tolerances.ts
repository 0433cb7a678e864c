import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { insetRing } from '../../base/geometry/inset-ring.ts';
import type { Box, Point, Polygon } from '../../base/geometry/shapes.ts';
import { short } from '../../base/text/numbers.ts';
import type { Structure } from '../../board/layout/board.ts';
import { byLayer } from '../../board/layout/board.ts';
import type { Layer } from '../../rf/lines/layers.ts';
import type { Mask } from '../../rf/lines/line-model.ts';
import { carriedOut } from '../../solver/mesh/region.ts';
import type { Spec, Tolerances } from '../../spec/spec.ts';

/** The ways in which a built board differs from its drawing, and the tolerance that limits each. */
export const AXES = {
  epsR: 'epsR',
  heightMm: 'heightMm',
  etchMm: 'etchMm',
  bottomXMm: 'registrationMm',
  bottomYMm: 'registrationMm',
  drillXMm: 'drillPositionMm',
  drillYMm: 'drillPositionMm',
  maskMm: 'maskMm',
  drillDiameterMm: 'drillDiameterMm',
} as const satisfies Record<string, keyof Tolerances>;

export type Axis = keyof typeof AXES;

export const AXIS_NAMES = Object.keys(AXES) as Axis[];

/** A tolerance that a spec lacks is zero. */
export const limitOf = ({ tolerances }: Spec, axis: Axis): number => tolerances[AXES[axis]] ?? 0;

/** A positive `etchMm` makes every trace that much narrower. */
export type Deviation = Partial<Record<Axis, number>>;

/** A millimetre is further than any tolerance moves an edge. */
const overhang = ({ leftMm, rightMm, bottomMm, topMm }: Box): Box => ({
  leftMm: leftMm - 1,
  rightMm: rightMm + 1,
  bottomMm: bottomMm - 1,
  topMm: topMm + 1,
});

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
    maskMm = 0,
    drillDiameterMm = 0,
  } = deviation;
  const { substrate, layers, copper, vias, ports, region, housing } = structure;
  const moved = <T extends Point>(point: T, xMm: number, yMm: number) => ({
    ...point,
    xMm: point.xMm + xMm,
    yMm: point.yMm + yMm,
  });
  const etched = (polygons: readonly Polygon[], xMm: number, yMm: number) => {
    const redraw = (ring: readonly Point[]) =>
      insetRing(ring, () => etchMm / 2).map((point) => moved(point, xMm, yMm));
    // Copper that ends on a region's border stands for endless copper, so it must not draw back from there.
    const whole = region ? carriedOut(polygons, region, overhang(region)) : polygons;
    return whole.map(({ outline, holes }) => ({ outline: redraw(outline), holes: holes.map(redraw) }));
  };
  const coated = (mask: Mask): Mask => ({
    ...mask,
    thicknessMm: mask.thicknessMm + maskMm,
    overCopperMm: mask.overCopperMm * (1 + maskMm / mask.thicknessMm),
  });
  // The plies of a stack-up all err the same way, which is the worst case.
  const pressed = (layer: Layer): Layer =>
    layer.kind === 'dielectric'
      ? {
          ...layer,
          epsR: layer.epsR + epsR,
          thicknessMm: layer.thicknessMm * (1 + heightMm / substrate.heightMm),
        }
      : layer;
  return {
    substrate: {
      ...substrate,
      epsR: substrate.epsR + epsR,
      heightMm: substrate.heightMm + heightMm,
      mask: substrate.mask && coated(substrate.mask),
    },
    layers: layers?.map(pressed),
    copper: byLayer(structure, (layer) =>
      layer === 'top' ? etched(copper.top, 0, 0) : etched(copper[layer], bottomXMm, bottomYMm),
    ),
    vias: vias.map((via) => ({ ...moved(via, drillXMm, drillYMm), drillMm: via.drillMm + drillDiameterMm })),
    ports,
    region,
    housing,
  };
}

export const DISTRIBUTION =
  'Each tolerance is drawn on its own from a normal distribution with its limit at two standard deviations, cut off at that limit.';

/** For each board, where each of `AXIS_NAMES` lies between its limits, from -1 to 1. Always the same draw. */
export function drawShares(boards: number): number[][] {
  const generator = xoroshiro128plus(1);
  const share = (): number => {
    const candidate = 2 * uniformFloat64(generator) - 1;
    return uniformFloat64(generator) < Math.exp(-2 * candidate ** 2) ? candidate : share();
  };
  // Each axis that a spec may lack is drawn after the others, so that their shares do not depend on it.
  const always = AXIS_NAMES.indexOf('maskMm');
  const draws = Array.from({ length: boards }, () => AXIS_NAMES.slice(0, always).map(share));
  for (const _ of AXIS_NAMES.slice(always)) for (const shares of draws) shares.push(share());
  return draws;
}

export const TOLERANCE_WORDS: Readonly<Record<keyof Tolerances, string>> = {
  epsR: 'permittivity',
  heightMm: 'substrate height',
  etchMm: 'etch',
  registrationMm: 'registration',
  drillPositionMm: 'drill position',
  drillDiameterMm: 'drill diameter',
  maskMm: 'mask thickness',
};

export const limitText = (name: keyof Tolerances, limit: number): string =>
  `±${short(limit)}${name.endsWith('Mm') ? ' mm' : ''}`;
