// The adjoint method. A reciprocal board is its own adjoint, so the fields of one solution give the slope of S in
// every dimension: dSij = -(jω/2) Σ (dC ei ej - dL hi hj), where ei and hi are the fields of one watt into port i.

import { add, complex, mul } from '../../base/maths/complex.ts';
import type { Structure } from '../../board/layout/board.ts';
import { FREE_SPACE_OHMS } from '../../rf/lines/constants.ts';
import type { Scattering } from '../../rf/network/response.ts';
import { conductorsOf } from '../materials/conductors.ts';
import { edgeSites } from '../materials/edge-sites.ts';
import { betweenPlanes } from '../mesh/between-planes.ts';
import { radiansPerMm } from '../mesh/frequencies.ts';
import { isMagnetic, permittivityOf } from '../mesh/lattice.ts';
import { mirrorsIn } from '../mesh/mesh.ts';
import { EXITS } from '../mesh/region.ts';
import { isSymmetric, midwayMm, mirrored, shifted } from '../mesh/symmetry.ts';
import type { Solution, Spectra } from './solution.ts';

export { edgeSites };

/** A move small enough to change the loadings in proportion, and large beside the drawing's nanometres. */
export const NUDGE_MM = 2e-4;

/** A structure whose copper or vias lie a tiny way from the solved one's, and the step that its change stands for. */
export interface Nudge {
  readonly structure: Structure;
  /** The change in S is multiplied by this. */
  readonly gain: number;
}

/** The change in capacitance, or the fall in inductance, at each site that has one. */
interface Change {
  readonly sites: readonly number[];
  readonly weights: readonly number[];
}

/** Gives the mean change that some structures make to the solved one. */
function changeFinder({ lattice, conductors }: Solution): (images: readonly Structure[]) => Change {
  const sites = edgeSites(lattice, conductors);
  const places = sites.map(({ i, j }) => j * lattice.counts[0] + i);
  const sheetOf = sites.map(({ sheet }) => sheet);
  const befores = sites.map(({ sheet }, n) => conductors.sheets[sheet].values[places[n]]);
  // Both kinds go through the reciprocal of the loading, which stays nearly linear as a cell fills up.
  const scales = sites.map(({ component, i, j, k }, n) => {
    const [x, y, z] = lattice.factors[component];
    if (isMagnetic(component)) return x[i] * y[j] * z[k];
    return x[i] * y[j] * z[k] * permittivityOf(lattice, component, k) * befores[n] ** 2;
  });
  return (images) => {
    const sums = new Float64Array(sites.length);
    for (const image of images) {
      const { sheets } = conductorsOf(lattice, image);
      for (let n = 0; n < sites.length; n++) {
        const after = sheets[sheetOf[n]].values[places[n]];
        if (after < Infinity) sums[n] += 1 / befores[n] - 1 / after;
      }
    }
    const changed: number[] = [];
    for (let n = 0; n < sums.length; n++) if (Math.abs(sums[n]) > 1e-11) changed.push(n);
    return { sites: changed, weights: changed.map((n) => (sums[n] * scales[n]) / images.length) };
  };
}

/** Writes six numbers a site: the complex products of the fields for ports 1 and 1, 1 and 2, and 2 and 2. */
function multiplyFields([one, two]: readonly Spectra[], products: Float64Array): void {
  for (let n = 0, at = 0; n < one.re.length; n++, at += 6) {
    const a = one.re[n];
    const b = one.im[n];
    const c = two.re[n];
    const d = two.im[n];
    products[at] = a * a - b * b;
    products[at + 1] = 2 * a * b;
    products[at + 2] = a * c - b * d;
    products[at + 3] = a * d + b * c;
    products[at + 4] = c * c - d * d;
    products[at + 5] = 2 * c * d;
  }
}

function overlaps({ sites, weights }: Change, products: Float64Array) {
  let [a, b, c, d, e, f] = [0, 0, 0, 0, 0, 0];
  for (let n = 0; n < sites.length; n++) {
    const at = 6 * sites[n];
    const weight = weights[n];
    a += weight * products[at];
    b += weight * products[at + 1];
    c += weight * products[at + 2];
    d += weight * products[at + 3];
    e += weight * products[at + 4];
    f += weight * products[at + 5];
  }
  return [complex(a, b), complex(c, d), complex(e, f)];
}

/** How each nudge changes S, at any frequency, with no further run. The solution must have watched `edgeSites`. */
export function sensitivity(
  solution: Solution,
  nudges: readonly Nudge[],
): (frequencyGhz: number) => Scattering[] {
  const { xMm: mirrorX, yMm: mirrorY } = mirrorsIn(solution.lattice.mesh);
  const changeOf = changeFinder(solution);
  // The fields are even in y, so a change on either side of that mirror counts alike.
  const folded = (seen: Structure) =>
    changeOf(
      mirrorY === undefined || isSymmetric(seen, 'yMm', mirrorY)
        ? [seen]
        : [seen, mirrored(seen, 'yMm', mirrorY)],
    );
  const changes = nudges.map(({ structure, gain }) => {
    let seen = betweenPlanes(structure);
    // A symmetric board that grows from one end is still symmetric once it is put back in the middle.
    if (mirrorX !== undefined) seen = shifted(seen, 'xMm', mirrorX - midwayMm(seen, 'xMm'));
    const near = folded(seen);
    const isAlike = mirrorX === undefined || isSymmetric(seen, 'xMm', mirrorX);
    const longerMm = solution.lattice.mesh.exits.map((exit, port) => {
      const { along, outward } = EXITS[exit];
      return outward * (seen.ports[port][along] - solution.structure.ports[port][along]);
    });
    const far = isAlike ? near : folded(mirrored(seen, 'xMm', mirrorX));
    return { gain, near, far: mirrorX === undefined ? undefined : far, longerMm };
  });

  const products = new Float64Array(6 * solution.watched.length);
  return (frequencyGhz) => {
    multiplyFields(solution.fieldsAt(frequencyGhz), products);
    const [s] = solution.at([frequencyGhz]);
    const beta = solution.feedRadiansPerMm(frequencyGhz);
    return changes.map(({ gain, near, far, longerMm }) => {
      const own = overlaps(near, products);
      // Beyond the mirror in x, the ports have changed places.
      const other = far && (far === near ? own : overlaps(far, products)).toReversed();
      const factor = complex(0, (-gain * radiansPerMm(frequencyGhz)) / 2 / FREE_SPACE_OHMS);
      const slope = (key: keyof Scattering, to: number, from: number) => {
        const sum = other ? add(own[to + from], other[to + from]) : own[to + from];
        // The mesh's planes stay put, so a plane that moves adds its length of feed.
        return add(mul(factor, sum), mul(s[key], complex(0, -gain * beta * (longerMm[to] + longerMm[from]))));
      };
      return {
        s11: slope('s11', 0, 0),
        s21: slope('s21', 1, 0),
        s12: slope('s12', 0, 1),
        s22: slope('s22', 1, 1),
      };
    });
  };
}
