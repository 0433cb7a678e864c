import type { Spec } from '../../spec/spec.ts';
import type { Drawing } from '../board.ts';
import { extreme, shifted } from '../formula.ts';
import { LEAD_MM } from '../margins.ts';
import { drawLaunch } from './draw-launch.ts';
import { launchPlan } from './launch-plan.ts';

/** Adds the spec's launches to both ends of a bare board. Nothing that was drawn moves or changes. */
export function withLaunches(spec: Spec, bare: Drawing): Drawing {
  if (!spec.launch) return bare;
  const plan = launchPlan(spec, spec.launch);
  const left = drawLaunch(spec, plan, 'left', shifted(bare.ports[0].xMm, -LEAD_MM));
  const right = drawLaunch(spec, plan, 'right', shifted(bare.ports[1].xMm, LEAD_MM));
  return {
    ...bare,
    outline: {
      leftMm: left.extent.leftMm,
      rightMm: right.extent.rightMm,
      bottomMm: extreme('min', [bare.outline.bottomMm, left.extent.bottomMm]),
      topMm: extreme('max', [bare.outline.topMm, left.extent.topMm]),
    },
    parts: [...bare.parts, ...left.parts, ...right.parts],
    vias: [...bare.vias, ...left.vias, ...right.vias],
    mountingHoles: [...left.mountingHoles, ...right.mountingHoles],
    maskOpenings: {
      top: [...bare.maskOpenings.top, left.extent, right.extent],
      bottom: [...bare.maskOpenings.bottom, left.extent, right.extent],
    },
  };
}
