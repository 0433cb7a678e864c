import { copperLayersOf, NOTCH_HEIGHT_MM, type Structure } from '../../board/layout/board.ts';
import { coatShiftMm } from '../mesh/edge-bias.ts';
import { type Component, facesOf, type Lattice, permittivityOf, type Sheet } from '../mesh/lattice.ts';
import { foilWideningMm, pliesOf } from '../mesh/plies.ts';
import type { Rim } from './copper-loading.ts';
import { copperLoading } from './copper-loading.ts';
import { barrelsOf, canLoading, floorLoading, type UprightLoading } from './cut-edges.ts';
import { type Feed, feedsOf, type LayerLoading, tiesOf } from './feeds.ts';

/** A structure's copper, vias and housing, laid on a lattice. */
export interface Conductors {
  /** The copper layers that lie within the lattice, from the top down: a solid ground does not. */
  readonly sides: readonly LayerLoading[];
  /** Every loading, one at most for each component and k. Their order depends on the lattice alone. */
  readonly sheets: readonly Sheet[];
  /** One for each port that the mesh holds. */
  readonly feeds: readonly Feed[];
}

const sheet = (component: Component, k: number, values: Float64Array): Sheet => ({ component, k, values });

const layerSheets = ({ x, y, z }: UprightLoading, k: number) => [
  sheet('Ez', k, z),
  sheet('Hx', k, y),
  sheet('Hy', k, x),
];

function copperSheetsOf(lattice: Lattice, copper: LayerLoading): Sheet[] {
  const [lower, upper] = facesOf(lattice, copper.side);
  const inPlane = (k: number) => [
    sheet('Ex', k, copper.x),
    sheet('Ey', k, copper.y),
    sheet('Hz', k, copper.face),
  ];
  if (lower === upper) return inPlane(lower);
  const [inner, outer] = copper.side === 'top' ? [lower, upper] : [upper, lower];
  // The copper's side wall stands in air, or in mask.
  const besideEpsR = copper.side === 'top' ? permittivityOf(lattice, 'Ez', lower) : 1;
  const epsR = permittivityOf(lattice, 'Ex', inner) / besideEpsR;
  const onSubstrate = (vacuum: Float64Array, substrate: Float64Array) => {
    const values = new Float64Array(vacuum.length);
    for (let at = 0; at < values.length; at++)
      values[at] = vacuum[at] === Infinity ? Infinity : substrate[at] + (vacuum[at] - substrate[at]) / epsR;
    return values;
  };
  return [
    sheet('Ex', inner, onSubstrate(copper.x, copper.xInSubstrate)),
    sheet('Ey', inner, onSubstrate(copper.y, copper.yInSubstrate)),
    sheet('Hz', inner, copper.face),
    sheet('Ez', lower, copper.z),
    ...inPlane(outer),
  ];
}

/** How the edges of each copper layer meet the lattice, from the top down. */
function rimsOf(lattice: Lattice, seen: Structure): Rim[] {
  const { foil, mesh, spacing, innerPlanes, copperLayer } = lattice;
  const [plies, { cell }, { mask }] = [pliesOf(seen), spacing[2], seen.substrate];
  const inner = innerPlanes.map((k, n) => ({
    foil: { ...foil, copperMm: 0, heightMm: (cell[k] + cell[k - 1]) / 2 },
    wideningMm: foilWideningMm(plies[n + 1].copperMm, Math.min(plies[n].heightMm, plies[n + 1].heightMm)),
  }));
  const { bottom } = copperLayer;
  const heightMm = inner.length > 0 && bottom > 0 ? (cell[bottom - 1] + cell[bottom + 1]) / 2 : foil.heightMm;
  return [
    { foil, coatMm: mask && coatShiftMm(foil, mesh.cellMm, mask, plies[0].epsR) },
    ...inner,
    { foil: { ...foil, heightMm } },
  ];
}

/** Where two kinds of metal load one site, the nearer surface counts. */
function merged(sheets: readonly Sheet[]): Sheet[] {
  const byName = new Map<string, Sheet>();
  for (const each of sheets) {
    const values = byName.get(each.component + each.k)?.values.slice();
    if (values) for (let at = 0; at < values.length; at++) values[at] = Math.max(values[at], each.values[at]);
    byName.set(each.component + each.k, values ? { ...each, values } : each);
  }
  return [...byName.values()];
}

/** Metal that fills a layer of cells, and so also the plane of its lower or upper face. */
const solidSheets = (loading: UprightLoading, k: number, plane: number) => [
  ...layerSheets(loading, k),
  sheet('Ex', plane, loading.x),
  sheet('Ey', plane, loading.y),
];

function canSheets(lattice: Lattice, { housing, ports, substrate }: Structure): Sheet[] {
  const can = housing?.can;
  if (!can) return [];
  const ysMm = ports.map(({ yMm }) => yMm);
  const [notched, whole] = [true, false].map((isNotched) => canLoading(lattice, can, ysMm, isNotched));
  let topMm = substrate.copperMm;
  return lattice.mesh.aboveMm.flatMap((heightMm, n) => {
    topMm += heightMm;
    const k = lattice.copperLayer.top + 1 + n;
    return solidSheets(topMm - heightMm / 2 < NOTCH_HEIGHT_MM ? notched : whole, k, k);
  });
}

/** Each layer of the floor, from the copper down, has the pockets that reach its middle. */
function floorLayers(lattice: Lattice, { housing }: Structure): UprightLoading[] {
  const { pockets } = housing ?? {};
  if (!pockets) return [];
  const byCount = new Map<number, UprightLoading>();
  let depthMm = 0;
  return (lattice.mesh.belowMm ?? []).map((heightMm) => {
    depthMm += heightMm;
    const open = pockets.filter((pocket) => pocket.depthMm > depthMm - heightMm / 2);
    const loading = byCount.get(open.length) ?? floorLoading(lattice, open);
    byCount.set(open.length, loading);
    return loading;
  });
}

/** Of a structure as `betweenPlanes` gives it. */
export function conductorsOf(lattice: Lattice, seen: Structure): Conductors {
  const { copperLayer } = lattice;
  const rims = rimsOf(lattice, seen);
  const sides = copperLayersOf(seen)
    .filter((side) => side !== 'bottom' || copperLayer.bottom >= 0)
    .map((side, n) => ({ side, ...copperLoading(lattice, seen.copper[side], rims[n]) }));
  const feeds = feedsOf(lattice, sides, seen);
  // A barrel shortens the edges in the planes at both ends of each layer. A cut face beside an uncut edge is unstable.
  const viaSheets = barrelsOf(lattice, seen.vias).flatMap(({ layers, loading }) =>
    layers.flatMap((k) => [
      ...(k > 0 ? solidSheets(loading, k, k) : layerSheets(loading, k)),
      ...(k === layers.at(-1) ? [sheet('Ex', k + 1, loading.x), sheet('Ey', k + 1, loading.y)] : []),
    ]),
  );
  const floorSheets = floorLayers(lattice, seen).flatMap((layer, n) => {
    const k = copperLayer.bottom - 1 - n;
    return solidSheets(layer, k, k + 1);
  });
  const sheets = merged([
    ...sides.flatMap((loading) => copperSheetsOf(lattice, loading)),
    ...viaSheets,
    ...tiesOf(lattice, sides, feeds),
    ...floorSheets,
    ...canSheets(lattice, seen),
  ]);
  return { sides, sheets, feeds };
}

/** Looks up the loading of any site: 1 in the open, and infinite in metal. */
export function loadingsOf({ counts }: Lattice, { sheets }: Conductors) {
  const byName = new Map(sheets.map(({ component, k, values }) => [component + k, values]));
  return (component: Component, i: number, j: number, k: number): number =>
    byName.get(component + k)?.[j * counts[0] + i] ?? 1;
}
