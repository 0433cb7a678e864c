import type { Simulation } from '../design/design.ts';
import { abs } from '../maths/complex.ts';
import type { Band, Scattering } from '../network/response.ts';
import type { Spec } from '../spec/spec.ts';
import type { Allowance } from '../verdict/assess.ts';
import { sweepGhz } from '../verdict/coverage.ts';
import { type ProbeFiles, probeResponse } from './probe-response.ts';

/** About twice what a filter's figures move in openEMS when its cells are made a third finer. */
const MESH_ALLOWANCE: Allowance = { frequencyShare: 0.004, reflection: 0.013, rejectionDb: 0.3 };

/** What changes when the records are cut to this share shows how far the fields had yet to settle. */
const SHORT_SHARE = 0.85;

/** The response of both runs, with an allowance for the mesh and for the ringing that was cut off. */
export function openemsResult(
  spec: Spec,
  runs: readonly ProbeFiles[],
): Pick<Simulation, 'response' | 'allowance'> {
  const frequenciesGhz = sweepGhz(spec);
  const response = probeResponse(runs, frequenciesGhz);
  const short = probeResponse(runs, frequenciesGhz, SHORT_SHARE);
  const unsettled = ({ fromGhz, toGhz }: Band, name: keyof Scattering) => {
    const inBand = ({ frequencyGhz }: { frequencyGhz: number }) =>
      frequencyGhz >= fromGhz && frequencyGhz <= toGhz;
    const [worst, worstIfShort] = [response, short].map((points) =>
      Math.max(...points.filter(inBand).map((point) => abs(point[name]))),
    );
    return { change: Math.abs(worst - worstIfShort), worst };
  };
  const reflections = (['s11', 's22'] as const).map((name) => unsettled(spec.passband, name).change);
  const rejectionsDb = spec.stopbands
    .map((band) => unsettled(band, 's21'))
    .map(({ change, worst }) => 20 * Math.log10(1 + change / worst));
  return {
    response,
    allowance: {
      frequencyShare: MESH_ALLOWANCE.frequencyShare,
      reflection: MESH_ALLOWANCE.reflection + Math.max(...reflections),
      rejectionDb: MESH_ALLOWANCE.rejectionDb + Math.max(0, ...rejectionsDb),
    },
  };
}
