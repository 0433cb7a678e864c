// Where the fields are recorded for linear prediction. The more unlike signals it has, the shorter a record it needs.

import type { Conductors } from '../materials/conductors.ts';
import { edgeSites } from '../materials/edge-sites.ts';
import type { Lattice, Site } from '../mesh/lattice.ts';
import { isWithinPlanes, portPlanesOf } from '../mesh/port-planes.ts';

const MONITORS = { underCopper: 40, atEdges: 200 };

/** A golden-ratio sequence spreads them evenly, whatever the length of a row. */
const spread = (sites: readonly Site[], count: number): Site[] =>
  Array.from(
    { length: sites.length && count },
    (_, n) => sites[Math.floor(((n * 0.618034) % 1) * sites.length)],
  );

/** Ez under the top copper. */
function sitesUnderCopper({ counts, mesh, copperLayer }: Lattice, { sides: [top] }: Conductors): Site[] {
  const planes = portPlanesOf(mesh);
  const under: Site[] = [];
  const isCopper = (i: number, j: number) => top.z[j * counts[0] + i] === Infinity;
  // A pour has little field under it. It is the copper that runs unbroken to a side of the mesh.
  const ends = Array.from({ length: counts[0] }, (_, i) => {
    const column = Array.from({ length: counts[1] }, (_, j) => isCopper(i, j));
    return [
      column.indexOf(false),
      mesh.boundaries[1][1] === 'mirror' ? counts[1] : column.lastIndexOf(false),
    ];
  });
  const isPoured = (i: number, j: number) => j < ends[i][0] || j > ends[i][1];
  for (let j = 0; j < counts[1]; j++) {
    for (let i = 0; i < counts[0]; i++)
      if (isWithinPlanes(planes, i, j) && isCopper(i, j) && !isPoured(i, j))
        under.push({ component: 'Ez', i, j, k: copperLayer.top - 1 });
  }
  return under;
}

export const monitorSites = (lattice: Lattice, conductors: Conductors): Site[] => [
  ...spread(sitesUnderCopper(lattice, conductors), MONITORS.underCopper),
  ...spread(edgeSites(lattice, conductors), MONITORS.atEdges),
];
