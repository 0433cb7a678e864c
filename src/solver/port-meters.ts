import { type Lattice, substrateLayers } from './lattice.ts';
import type { Component, Site } from './memory-map.ts';
import type { FeedLines } from './metalwork.ts';
import { cellAt } from './rasterise.ts';

/** A weighted sum of field values, all electric or all magnetic. */
export type Meter = readonly (Site & { readonly weight: number })[];

/** From the ground up to the middle of the feed. */
function voltmeter(lattice: Lattice, i: number, yMm: number): Meter {
  const ys = lattice.mesh.ysMm;
  const j = cellAt(ys, yMm);
  const upper = (yMm - ys[j]) / (ys[j + 1] - ys[j]);
  return substrateLayers(lattice).flatMap(
    (k): Meter => [
      { component: 2, i, j, k, weight: upper - 1 },
      { component: 2, i, j: j + 1, k, weight: -upper },
    ],
  );
}

/** The loop that hugs the feed, in the cell after line `i`. */
function ammeter({ copperLayer }: Lattice, i: number, [first, last]: FeedLines): Meter {
  const k = copperLayer.top;
  const leg = (component: Component, j: number, at: number, weight: number) => ({
    component,
    i,
    j,
    k: at,
    weight,
  });
  const across = Array.from({ length: last - first + 1 }, (_, n) => first + n);
  return [
    ...across.flatMap((j) => [leg(4, j, k - 1, 1), leg(4, j, k + 1, -1)]),
    ...[k, k + 1].flatMap((at) => [leg(5, last, at, 1), leg(5, first - 1, at, -1)]),
  ];
}

/** The voltage on the lines before, at and after a plane, then the current along x between them. */
export function portMeters(lattice: Lattice, port: number, yMm: number, feed: FeedLines): Meter[] {
  const i = lattice.mesh.portLines[port];
  return [
    ...[i - 1, i, i + 1].map((line) => voltmeter(lattice, line, yMm)),
    ...[i - 1, i].map((cell) => ammeter(lattice, cell, feed)),
  ];
}

export const METERS_IN_PORT = 5;

/** An even field under a feed, where it meets the wall. */
export const portSource = (lattice: Lattice, port: number, [first, last]: FeedLines): Meter =>
  substrateLayers(lattice).flatMap((k) =>
    Array.from({ length: last - first + 1 }, (_, n) => ({
      component: 2 as const,
      i: port === 0 ? 0 : lattice.counts[0] - 1,
      j: first + n,
      k,
      weight: -lattice.spacing[2].cell[k],
    })),
  );
