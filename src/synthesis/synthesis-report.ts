import { lossDb } from '../network/band-samples.ts';
import { abs } from '../network/complex.ts';
import { groupDelayNs } from '../network/group-delay.ts';
import { arms, divided } from './arms.ts';
import type { Elements } from './elements.ts';
import { lumpedResponse } from './lumped-response.ts';
import { matchingReactance } from './matching-reactance.ts';
import { polesGhz } from './poles.ts';
import { checkRequest, type Method, type SynthesisRequest } from './request.ts';
import { synthesise } from './synthesise.ts';

/** The matching criterion and the response at one pole. b and x are normalised to the system impedance. */
interface Match {
  readonly frequencyGhz: number;
  /** The shunt susceptance at port 1. */
  readonly b: number;
  /** The shunt susceptance at port 2, which differs from b only in `two-zeros`. */
  readonly rightB: number;
  /** The series reactance. */
  readonly x: number;
  /** 2b / (1 + b²) for the mean of the two shunt arms. At a perfect match x equals it. */
  readonly matchingX: number;
  /** A perfect match is given as 100 dB. */
  readonly returnLossDb: number;
  readonly groupDelayNs: number;
}

export interface SynthesisReport extends Elements {
  readonly method: Method;
  readonly z0Ohms: number;
  readonly polesGhz: readonly number[];
  readonly zerosGhz: readonly number[];
  /** One for each pole. */
  readonly matches: readonly Match[];
  /** From the first pole to the last. Absent where there is no pole. */
  readonly groupDelayNs?: { readonly least: number; readonly most: number };
}

const PERFECT_MATCH_DB = 100;
const DELAY_STEPS = 200;

function delayAtNs(elements: Elements, ghz: number, z0Ohms: number): number {
  return groupDelayNs(lumpedResponse(elements, [ghz * (1 - 1e-7), ghz * (1 + 1e-7)], z0Ohms))[0];
}

function matchAt(elements: Elements, frequencyGhz: number, z0Ohms: number): Match {
  const { left, series, right } = arms(elements, frequencyGhz, z0Ohms);
  const [b, x, rightB] = [left, series, right].map(divided);
  const [{ s11 }] = lumpedResponse(elements, [frequencyGhz], z0Ohms);
  return {
    frequencyGhz,
    b,
    rightB,
    x,
    matchingX: matchingReactance((b + rightB) / 2),
    returnLossDb: Math.min(lossDb(abs(s11)), PERFECT_MATCH_DB),
    groupDelayNs: delayAtNs(elements, frequencyGhz, z0Ohms),
  };
}

function delayRangeNs(elements: Elements, poles: readonly number[], z0Ohms: number) {
  const ratio = poles[poles.length - 1] / poles[0];
  const delaysNs = Array.from({ length: DELAY_STEPS + 1 }, (_, step) =>
    delayAtNs(elements, poles[0] * ratio ** (step / DELAY_STEPS), z0Ohms),
  );
  return { least: Math.min(...delaysNs), most: Math.max(...delaysNs) };
}

/** All that `quasilump synth` prints. */
export function synthesisReport(request: SynthesisRequest): SynthesisReport {
  const { z0Ohms } = checkRequest(request);
  const elements = synthesise(request);
  const poles = polesGhz(elements, z0Ohms);
  return {
    method: request.method,
    z0Ohms,
    ...elements,
    polesGhz: poles,
    zerosGhz: [request.f4Ghz, request.f5Ghz].filter((ghz) => ghz !== undefined),
    matches: poles.map((ghz) => matchAt(elements, ghz, z0Ohms)),
    ...(poles.length > 0 && { groupDelayNs: delayRangeNs(elements, poles, z0Ohms) }),
  };
}
