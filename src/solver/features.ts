import { ringsOf } from '../geometry/polygons.ts';
import type { Polygon } from '../geometry/shapes.ts';
import type { Structure } from '../layout/board.ts';
import { FAR_MM } from './between-planes.ts';

export type Axis = 'xMm' | 'yMm';

/** A straight copper edge that lies across an axis. */
interface Edge {
  readonly atMm: number;
  readonly fromMm: number;
  readonly toMm: number;
  /** Which way along the axis the copper lies. */
  readonly inward: 1 | -1;
}

/** A stretch of an axis between two facing edges. */
interface Span {
  readonly lowMm: number;
  readonly highMm: number;
  readonly copper: boolean;
}

/** What a mesh must resolve along one axis. */
export interface Features {
  readonly edges: readonly Edge[];
  /** Narrowest first. */
  readonly spans: readonly Span[];
  readonly vias: readonly { readonly atMm: number; readonly drillMm: number }[];
  /** Every corner, those of slanted edges too. */
  readonly cornersMm: readonly number[];
}

const isNear = (valueMm: number) => Math.abs(valueMm) < FAR_MM;

function edgesOf(polygons: readonly Polygon[], axis: Axis): Edge[] {
  const along = axis === 'xMm' ? 'yMm' : 'xMm';
  return ringsOf(polygons).flatMap((ring) =>
    ring.flatMap((start, n): Edge[] => {
      const end = ring[(n + 1) % ring.length];
      if (start[axis] !== end[axis] || !isNear(start[axis])) return [];
      const inward = end[along] > start[along] === (axis === 'yMm') ? 1 : -1;
      const [fromMm, toMm] = [Math.min(start[along], end[along]), Math.max(start[along], end[along])];
      return [{ atMm: start[axis], fromMm, toMm, inward }];
    }),
  );
}

function spansOf(edges: readonly Edge[]): Span[] {
  return edges.flatMap((low) =>
    edges
      .filter((high) => high.atMm > low.atMm && high.inward !== low.inward)
      .filter((high) => Math.min(high.toMm, low.toMm) > Math.max(high.fromMm, low.fromMm))
      .map((high) => ({ lowMm: low.atMm, highMm: high.atMm, copper: low.inward > 0 })),
  );
}

export function featuresOf({ copper, vias }: Structure, axis: Axis): Features {
  const sides = [copper.top, copper.bottom].map((polygons) => edgesOf(polygons, axis));
  const corners = ringsOf([...copper.top, ...copper.bottom]).flatMap((ring) =>
    ring.map((point) => point[axis]),
  );
  return {
    edges: sides.flat(),
    spans: sides.flatMap(spansOf).sort((a, b) => a.highMm - a.lowMm - (b.highMm - b.lowMm)),
    vias: vias.map((via) => ({ atMm: via[axis], drillMm: via.drillMm })),
    cornersMm: [...new Set(corners.filter(isNear))],
  };
}
