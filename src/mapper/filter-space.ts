import { DIMENSION_NAMES, type DimensionName, type Dimensions } from '../layout/dimensions.ts';
import { finestFeatures, shapeLimits, sizeLimits } from '../layout/filter-limits.ts';
import type { SearchSpace } from '../optimiser/search-space.ts';
import type { Spec } from '../spec/spec.ts';

/** Every dimension of the filter, within the rules and `maxSize`. */
export function filterSpace(spec: Spec): SearchSpace<Dimensions> {
  const { traceMm } = finestFeatures(spec);
  const reachMm = (name: DimensionName, dimensions: Dimensions) => {
    if (name === 'stubShiftMm' || name === 'stubSpacingMm') return 0.5 * dimensions.plateLengthMm;
    return Math.sqrt(
      dimensions[name] * Math.min(dimensions[name] + traceMm, 0.5 * dimensions.plateLengthMm + traceMm),
    );
  };
  return { names: DIMENSION_NAMES, limits: [...shapeLimits(spec), ...sizeLimits(spec)], reachMm };
}
