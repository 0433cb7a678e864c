import type { Structure } from '../layout/board.ts';
import { FREE_SPACE_OHMS } from '../lines/constants.ts';
import { type Complex, complex, mul } from '../maths/complex.ts';
import type { Scattering } from '../network/response.ts';
import type { Lattice } from './lattice.ts';
import { isMagnetic, type Site } from './memory-map.ts';
import { type Metalwork, metalworkOf } from './metalwork.ts';
import { portFields } from './port-fields.ts';
import type { Solution } from './solve.ts';
import { radiansPerMm } from './units.ts';

/** The sites between the planes that an edge or a via loads: the only ones that a small move can change. */
export function edgeSites({ counts, mesh }: Lattice, { sheets }: Metalwork): (Site & { sheet: number })[] {
  const sites: (Site & { sheet: number })[] = [];
  for (const [sheet, { component, k, values }] of sheets.entries()) {
    for (let at = 0; at < values.length; at++) {
      if (values[at] === 1 || values[at] === Infinity) continue;
      const [i, j] = [at % counts[0], Math.floor(at / counts[0])];
      if (i >= mesh.portLines[0] && i < mesh.portLines[1]) sites.push({ component, i, j, k, sheet });
    }
  }
  return sites;
}

/** A move small enough to change the loadings in proportion, and large beside the drawing's nanometres. */
export const NUDGE_MM = 2e-4;

/** A structure whose copper or vias lie a tiny way from the solved one's, and the step that its change stands for. */
export interface Nudge {
  readonly structure: Structure;
  /** The change in S is multiplied by this. */
  readonly gain: number;
}

/**
 * How each nudge changes S, at any frequency, with no further run. The solution must have watched `edgeSites`.
 * By reciprocity, dSij = -(jω/2) Σ (dC ei ej - dL hi hj), with ei and hi the fields of one watt into port i.
 */
export function sensitivity(
  solution: Solution,
  nudges: readonly Nudge[],
): (frequencyGhz: number) => Scattering[] {
  const { lattice, metalwork } = solution;
  const sites = edgeSites(lattice, metalwork);
  const changes = nudges.map(({ structure, gain }) => {
    const { sheets } = metalworkOf(lattice, structure);
    const found: { site: number; weight: number }[] = [];
    for (let site = 0; site < sites.length; site++) {
      const { component, i, j, k, sheet } = sites[site];
      const at = j * lattice.counts[0] + i;
      const before = metalwork.sheets[sheet].values[at];
      const after = sheets[sheet].values[at];
      if (after === before || after === Infinity) continue;
      const [x, y, z] = lattice.factors[component];
      // Both go through the reciprocal of the loading, which stays nearly linear as a cell fills up.
      const change = (1 / before - 1 / after) * (isMagnetic(component) ? 1 : before * before);
      found.push({ site, weight: gain * change * x[i] * y[j] * z[k] });
    }
    return found;
  });

  return (frequencyGhz) => {
    const [one, two] = portFields(solution, sites, frequencyGhz);
    const factor = complex(0, -radiansPerMm(frequencyGhz) / 2 / FREE_SPACE_OHMS);
    return changes.map((found) => {
      const overlap = (a: typeof one, b: typeof one): Complex => {
        let [re, im] = [0, 0];
        for (const { site, weight } of found) {
          re += weight * (a.re[site] * b.re[site] - a.im[site] * b.im[site]);
          im += weight * (a.re[site] * b.im[site] + a.im[site] * b.re[site]);
        }
        return mul(factor, complex(re, im));
      };
      const through = overlap(one, two);
      return { s11: overlap(one, one), s21: through, s12: through, s22: overlap(two, two) };
    });
  };
}
