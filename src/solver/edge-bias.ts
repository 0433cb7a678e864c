import type { Substrate } from '../lines/line-model.ts';

/** How much of the bias the copper's thickness takes back, per cell diagonal. Fitted to 2D static solutions. */
const relief = (thickness: number) => 0.045 * Math.log(1 + 13 * thickness);

/**
 * How much wider than its last mesh line a copper edge acts, because the mesh cannot hold the edge's singular
 * field. For a thin sheet, a Wiener-Hopf solution on the lattice gives a quarter of the cell's diagonal.
 */
export function edgeBiasMm({ copperMm, epsR }: Substrate, acrossMm: number, heightMm: number): number {
  const diagonal = Math.hypot(acrossMm, heightMm);
  // The side wall stands in air, so the electric field feels less of it than the magnetic one: take the mean.
  const felt = (1 + 2 / (epsR + 1)) / 2;
  return diagonal * (0.247 - felt * relief(copperMm / diagonal));
}

/**
 * The factor on a cell's capacitance and reluctance that moves the edge into it by `covered` of its width.
 * The same lattice solution gives the strength that makes the move linear; 1.09 and 0.3 fit it to 2D static
 * solutions with growing cells and thick copper.
 */
export function edgeLoading(covered: number, copperMm: number, acrossMm: number, heightMm: number): number {
  if (covered > 0.999) return Infinity;
  const strength =
    (1.09 * (acrossMm + Math.sqrt(acrossMm ** 2 + heightMm ** 2))) / (heightMm + 0.3 * copperMm);
  return 1 + (strength * covered) / (1 - covered);
}

/** The loss at an edge over that of its side wall alone: the faces beside the corners add to it. */
export function edgeLossFactor(copperMm: number, acrossMm: number, heightMm: number): number {
  const thickness = copperMm / Math.hypot(acrossMm, heightMm);
  return 1 + (2 * (relief(1.01 * thickness) - relief(thickness))) / (0.01 * thickness);
}
