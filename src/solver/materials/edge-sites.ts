import type { Lattice, Site } from '../mesh/lattice.ts';
import { isWithinPlanes, portPlanesOf } from '../mesh/port-planes.ts';
import type { Conductors } from './conductors.ts';

/** The sites between the planes that an edge or a via loads: the only ones that a small move can change. */
export function edgeSites({ counts, mesh }: Lattice, { sheets }: Conductors): (Site & { sheet: number })[] {
  const planes = portPlanesOf(mesh);
  const sites: (Site & { sheet: number })[] = [];
  for (const [sheet, { component, k, values }] of sheets.entries()) {
    for (let at = 0; at < values.length; at++) {
      if (values[at] === 1 || values[at] === Infinity) continue;
      const [i, j] = [at % counts[0], Math.floor(at / counts[0])];
      if (isWithinPlanes(planes, i, j)) sites.push({ component, i, j, k, sheet });
    }
  }
  return sites;
}
