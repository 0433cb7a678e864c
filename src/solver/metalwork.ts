import { SIDES, type Side, type Structure } from '../layout/board.ts';
import { betweenPlanes } from './between-planes.ts';
import { type CopperLoading, copperLoading } from './copper-loading.ts';
import { type Lattice, substrateLayers } from './lattice.ts';
import type { Component } from './memory-map.ts';
import { nearestLine } from './rasterise.ts';
import { viaLoading } from './via-loading.ts';

/** A value for every site of one component at one k, each at `j * counts[0] + i`. */
export interface Sheet {
  readonly component: Component;
  readonly k: number;
  readonly values: Float64Array;
}

/** The first and last mesh lines along y that a feed's copper holds. */
export type FeedLines = readonly [number, number];

/** A structure's copper and vias, laid on a lattice. */
export interface Metalwork {
  readonly sides: Readonly<Record<Side, CopperLoading>>;
  /** The loadings of both sides and the vias. Their order depends on the lattice alone. */
  readonly sheets: readonly Sheet[];
  readonly feeds: readonly FeedLines[];
}

function feedLines({ mesh, counts }: Lattice, top: CopperLoading, i: number, yMm: number): FeedLines {
  const joined = (j: number) => top.y[j * counts[0] + i] === Infinity;
  let first = nearestLine(mesh.ysMm, yMm);
  let last = first;
  while (joined(first - 1)) first--;
  while (joined(last)) last++;
  return [first, last];
}

export function metalworkOf(lattice: Lattice, structure: Structure): Metalwork {
  const { copper, vias, ports } = betweenPlanes(structure);
  const { mesh, counts, copperLayer } = lattice;
  const sides = { top: copperLoading(lattice, copper.top), bottom: copperLoading(lattice, copper.bottom) };
  const barrels = viaLoading(lattice, vias);
  const feeds = ports.map((port, n) => feedLines(lattice, sides.top, mesh.portLines[n], port.yMm));

  // Beyond a plane, top copper beside the feed is coplanar ground: tie it down, so that the feed has one mode.
  feeds.forEach(([first, last], port) => {
    const [from, to] = port === 0 ? [0, mesh.portLines[0]] : [mesh.portLines[1] + 1, counts[0]];
    for (let j = 0; j < counts[1]; j++) {
      if (j >= first && j <= last) continue;
      for (let at = j * counts[0] + from; at < j * counts[0] + to; at++) {
        if (sides.top.z[at] === Infinity) barrels.z[at] = Infinity;
      }
    }
  });

  const sheet = (component: Component, k: number, values: Float64Array): Sheet => ({ component, k, values });
  const copperSheets = SIDES.flatMap((side) => {
    const { x, y, z, face } = sides[side];
    const k = copperLayer[side];
    return [
      sheet(2, k, z),
      ...[k, k + 1].flatMap((at) => [sheet(0, at, x), sheet(1, at, y), sheet(5, at, face)]),
    ];
  });
  const viaSheets = substrateLayers(lattice).flatMap((k, n) => [
    sheet(2, k, barrels.z),
    sheet(3, k, barrels.y),
    sheet(4, k, barrels.x),
    ...(n > 0 ? [sheet(0, k, barrels.x), sheet(1, k, barrels.y)] : []),
  ]);
  return { sides, sheets: [...copperSheets, ...viaSheets], feeds };
}
