// S-parameters, resonances and fields, from the records of a solve's two runs.

import { abs, mul, sub } from '../../base/maths/complex.ts';
import type { Curve } from '../../rf/network/band-edges.ts';
import type { Response } from '../../rf/network/response.ts';
import type { Frequencies } from '../mesh/frequencies.ts';
import { radiansPerMm } from '../mesh/frequencies.ts';
import { cellsOf, isMagnetic } from '../mesh/lattice.ts';
import { modeWeights } from '../ports/ports.ts';
import type { FieldJob, FieldRecord } from '../stepping/engine.ts';
import type { Setup } from '../stepping/jobs.ts';
import type { TimeSeries } from '../stepping/linear-prediction.ts';
import { fitPredictor, polesOf } from '../stepping/linear-prediction.ts';
import { probeSpectra } from './probe-spectra.ts';
import type { PortRecords } from './waves.ts';
import { halfStep, interpolated, portWaves } from './waves.ts';

export interface Resonance {
  readonly frequencyGhz: number;
  /** Its loaded Q: the frequency over the width between its half-power points. */
  readonly quality: number;
}

/** A complex amplitude for each watched site. */
export interface Spectra {
  readonly re: Float32Array;
  readonly im: Float32Array;
}

export interface Solution extends Omit<Setup, 'ports'> {
  at(frequenciesGhz: readonly number[]): Response;
  /** How far the last sixth of the run moved S: a measure of what a longer run would still change. */
  driftAt(frequenciesGhz: readonly number[]): number[];
  /** The resonances that ring long enough to hide between the points of a sweep, in rising order. */
  resonances(): Resonance[];
  /** The RMS field at each watched site, for one watt into port 1 and for one watt into port 2. */
  fieldsAt(frequencyGhz: number): Spectra[];
  /** The phase constant of the first feed's wave. */
  feedRadiansPerMm(frequencyGhz: number): number;
  /** At the reference frequency. */
  readonly feedOhms: number;
  /** In each run. */
  readonly cells: number;
  /** The longer of the two runs. */
  readonly steps: number;
  /** False if a run was cut off while its answer still moved. */
  readonly isSettled: boolean;
}

export const curveOf =
  ({ at }: Solution): Curve =>
  (frequencyGhz) =>
    at([frequencyGhz])[0];

const PARAMETERS = ['s11', 's21', 's12', 's22'] as const;

/** Superposes two runs' fields. `shares` holds each run's complex share of an edge's field, and then of a face's. */
function superpose(
  [first, second]: readonly Float32Array[],
  shares: readonly number[],
  isFace: Uint8Array,
): Spectra {
  const re = new Float32Array(isFace.length);
  const im = new Float32Array(isFace.length);
  for (let site = 0, at = 0; site < isFace.length; site++, at += 2) {
    const n = 4 * isFace[site];
    const a = shares[n];
    const b = shares[n + 1];
    const c = shares[n + 2];
    const d = shares[n + 3];
    re[site] = a * first[at] - b * first[at + 1] + c * second[at] - d * second[at + 1];
    im[site] = a * first[at + 1] + b * first[at] + c * second[at + 1] + d * second[at];
  }
  return { re, im };
}

export function solutionOf(
  { structure, lattice, conductors, ports, watched }: Setup,
  jobs: readonly FieldJob[],
  results: readonly FieldRecord[],
  options: Frequencies & { readonly referenceOhms?: number },
): Solution {
  const [{ stepsPerSample, ringingFrom, settling }] = jobs;
  const { stepMm } = lattice;
  const { topGhz, referenceGhz, referenceOhms } = options;
  const intervalMm = stepsPerSample * stepMm;
  const runs = results.map((each) => each.signals);
  const records: PortRecords = { topGhz, referenceGhz, referenceOhms, ports, runs, stepMm, intervalMm };
  const probes = results.map(({ signals, probes: samples }): TimeSeries => ({ ...signals, samples }));
  const isFace = Uint8Array.from(watched, (site) => Number(isMagnetic(site.component)));
  // Runs from the two ports excite the same resonances, but an even and an odd run excite different ones.
  const resonances = (ports.length === 1 ? runs : [runs[0].length < runs[1].length ? runs[1] : runs[0]])
    .flatMap((run) => polesOf(run, settling.topOmega))
    .map(({ omega, decay }) => ({
      frequencyGhz: (topGhz * omega) / settling.topOmega,
      quality: omega / (2 * Math.abs(decay)),
    }))
    .sort((a, b) => a.frequencyGhz - b.frequencyGhz);
  return {
    at: (frequenciesGhz) =>
      frequenciesGhz.map((frequencyGhz) => {
        const { s11, s21, s12, s22 } = portWaves(records, frequencyGhz);
        return { frequencyGhz, s11, s21, s12, s22 };
      }),
    driftAt(frequenciesGhz) {
      const shorter = runs.map(({ samples, length }) =>
        fitPredictor(samples, length, ringingFrom, Math.floor((5 * length) / 6)),
      );
      return frequenciesGhz.map((ghz) => {
        const [whole, part] = [portWaves(records, ghz), portWaves({ ...records, runs: shorter }, ghz)];
        return Math.max(...PARAMETERS.map((name) => abs(sub(whole[name], part[name]))));
      });
    },
    resonances: () => resonances,
    fieldsAt(ghz) {
      const spectra = probeSpectra(probes, radiansPerMm(ghz) * intervalMm);
      const [{ mix }, level] = [portWaves(records, ghz), halfStep(ghz, stepMm)];
      return [0, 1].map((port) => {
        const electric = mix.map((row) => row[port]);
        const shares = [...electric, ...electric.map((each) => mul(each, level))];
        return superpose(
          spectra,
          shares.flatMap(({ re, im }) => [re, im]),
          isFace,
        );
      });
    },
    feedRadiansPerMm: (ghz) =>
      radiansPerMm(ghz) * interpolated(ports[0].refractiveIndex, modeWeights(ghz, options)),
    feedOhms: interpolated(ports[0].ohms, modeWeights(referenceGhz, options)),
    structure,
    lattice,
    conductors,
    watched,
    cells: cellsOf(lattice),
    steps: Math.max(...runs.map((run) => run.length)) * stepsPerSample,
    isSettled: results.every((each) => each.isSettled),
  };
}
