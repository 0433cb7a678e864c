import { wavelengthMm } from '../../lines/wavelength.ts';
import { clamp } from '../../network/clamp.ts';
import { highestGhz } from '../../spec/bands.ts';
import type { Spec } from '../../spec/spec.ts';
import type { Point } from '../board.ts';
import { toMicrometre } from '../margins.ts';
import { distanceMm } from '../plane-geometry.ts';
import type { LaunchPlan } from './launch-plan.ts';

/** Evenly from one end to the other, about `pitchMm` apart but never nearer than `leastMm`. */
function spread(fromMm: number, toMm: number, pitchMm: number, leastMm: number): number[] {
  const spanMm = toMm - fromMm;
  const steps = Math.min(Math.ceil(spanMm / pitchMm), Math.floor(spanMm / leastMm));
  if (steps < 1) return [fromMm];
  return Array.from({ length: steps + 1 }, (_, i) => fromMm + (i * spanMm) / steps);
}

/**
 * The vias of one top ground: a fence along the gap, an eighth of a wavelength apart at the spec's highest
 * frequency, and a grid a quarter of a wavelength apart behind it, so that the ground cannot resonate as a patch.
 */
export function launchVias(spec: Spec, plan: LaunchPlan): Point[] {
  const { viaReachMm: reachMm, cpwEndMm, taperEndMm, groundEdgeMm, flareMm, hole } = plan;
  const shortestMm = wavelengthMm(highestGhz(spec), spec.substrate.epsR);
  const fencePitchMm = Math.min(1.2, shortestMm / 8);
  const gridPitchMm = clamp(shortestMm / 4, 1.2, 2.5);
  const leastMm = Math.max(2 * reachMm, 0.5);

  const innermostMm = (xMm: number) =>
    reachMm +
    groundEdgeMm +
    ((flareMm - groundEdgeMm) * Math.max(0, xMm + reachMm - cpwEndMm)) / (taperEndMm - cpwEndMm);
  const columns = (pitchMm: number) => spread(plan.startMm + reachMm, taperEndMm - reachMm, pitchMm, leastMm);
  const fence = columns(fencePitchMm).map((xMm) => ({ xMm, yMm: innermostMm(xMm) }));
  const grid = columns(gridPitchMm).flatMap((xMm) =>
    spread(innermostMm(xMm), plan.halfWidthMm - reachMm, gridPitchMm, leastMm)
      .slice(1)
      .map((yMm) => ({ xMm, yMm })),
  );

  // Both the square pad and the octagon around a hole reach furthest at their corners.
  const clearsHole = (at: Point) =>
    !hole || distanceMm(at, hole) >= 1.09 * hole.clearMm + Math.SQRT2 * reachMm;
  const clearsFence = (at: Point) => fence.every((other) => distanceMm(at, other) >= leastMm);
  return [...fence, ...grid.filter(clearsFence)]
    .filter(clearsHole)
    .map(({ xMm, yMm }) => ({ xMm: toMicrometre(xMm), yMm: toMicrometre(yMm) }));
}
