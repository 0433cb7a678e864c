import type { Structure } from '../layout/board.ts';
import { wavelengthMm } from '../lines/constants.ts';
import type { Band } from '../network/response.ts';
import { betweenPlanes } from './between-planes.ts';
import { edgeBiasMm } from './edge-bias.ts';
import { type Axis, featuresOf } from './features.ts';
import { anchorLines, fillLines, type Sizing, widthsOf } from './mesh-lines.ts';

/** The frequencies that a run must serve. */
export interface Coverage {
  /** Losses and the feeds' impedance are taken at its centre. */
  readonly passband: Band;
  readonly topGhz: number;
}

/** A mesh stays good for any board whose edges lie within a third of a cell of those that it was made for. */
export interface Mesh {
  readonly cellMm: number;
  readonly xsMm: readonly number[];
  readonly ysMm: readonly number[];
  /** Cell heights outward from the copper, on either side of the board. */
  readonly airMm: readonly number[];
  /** Cell heights in the substrate, as shares of it. */
  readonly substrateShares: readonly number[];
  /** The lines of `xsMm` at the reference planes. */
  readonly portLines: readonly [number, number];
}

/** The coarsest cell at copper edges that still resolves a board. */
export function coarseCellMm(structure: Structure, { topGhz }: Coverage): number {
  const seen = betweenPlanes(structure);
  const spans = (['xMm', 'yMm'] as const).flatMap((axis) => featuresOf(seen, axis).spans.slice(0, 1));
  return Math.min(
    0.45 * seen.substrate.heightMm,
    wavelengthMm(topGhz, seen.substrate.epsR) / 40,
    ...spans.map((span) => 0.8 * (span.highMm - span.lowMm)),
    ...seen.vias.map((via) => 0.85 * via.drillMm),
  );
}

/** A mesh with cells of `cellMm` at copper edges. The cells away from them shrink along with it. */
export function meshFor(structure: Structure, coverage: Coverage, cellMm: number): Mesh {
  const seen = betweenPlanes(structure);
  const { substrate, ports } = seen;
  const height = substrate.heightMm;
  const fineness = Math.max(1, coarseCellMm(structure, coverage) / cellMm);
  const growth = 0.45 / Math.sqrt(fineness);
  const largest = (epsR: number, cells: number) =>
    wavelengthMm(coverage.topGhz, epsR) / cells / Math.sqrt(fineness);
  const sized = (distance: number, most: number) =>
    Math.max(cellMm, Math.min(most, 0.75 * cellMm + growth * distance));
  // The walls absorb a little of the near field too, so a finer mesh also stands them further off.
  const airMm = fineness * Math.max(11 * height, wavelengthMm(coverage.passband.toGhz) / 5);

  const edgeHeight = Math.min(cellMm, height / 3 / fineness);
  const layered = (distance: number, most: number) =>
    Math.max(edgeHeight, Math.min(most, 0.75 * edgeHeight + growth * distance));
  const air = widthsOf(fillLines([0, airMm], (z) => layered(z, largest(1, 4))));
  const inside = widthsOf(
    fillLines([0, height], (z) => layered(Math.min(z, height - z), largest(substrate.epsR, 14))),
  );
  const biasMm = edgeBiasMm(substrate, cellMm, (air[0] + inside[0]) / 2);

  const lines = (axis: Axis, fixed: readonly number[], beyondMm: number, mostOutside: number) => {
    const features = featuresOf(seen, axis);
    const anchors = anchorLines(features, fixed, cellMm, biasMm);
    const sharp = [...features.cornersMm, ...features.vias.map((via) => via.atMm)];
    const [low, high] = [Math.min(...anchors, ...sharp), Math.max(...anchors, ...sharp)];
    const sizing: Sizing = (at) => {
      const distance = Math.min(...sharp.map((each) => Math.abs(each - at)));
      return sized(distance, at < low || at > high ? mostOutside : largest(substrate.epsR, 16));
    };
    return fillLines([low - beyondMm, ...anchors, high + beyondMm], sizing);
  };
  // Equal cells on both sides of a plane let its current be read as a plain mean.
  const portCell = Math.min(Math.max(cellMm, height / 2), largest(substrate.epsR, 16));
  const planes = ports.flatMap(({ xMm }) => [xMm - portCell, xMm, xMm + portCell]);
  // The source's own near field must fade before it reaches a plane.
  const xsMm = lines('xMm', planes, 9 * fineness * height, largest(substrate.epsR, 8));
  return {
    cellMm,
    xsMm,
    ysMm: lines('yMm', [], airMm, largest(substrate.epsR, 3)),
    airMm: air,
    substrateShares: inside.map((each) => each / height),
    portLines: [xsMm.indexOf(ports[0].xMm), xsMm.indexOf(ports[1].xMm)],
  };
}
