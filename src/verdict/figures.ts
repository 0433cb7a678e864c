import { abs, decibels } from '../maths/complex.ts';
import type { Band, Response } from '../network/response.ts';
import { groupDelayNs } from '../network/response.ts';
import { bandSamples, lossDb } from './band-samples.ts';
import { isWithin, widestStepGhz } from './coverage.ts';

/** Each is absent where the response does not show it. */
export interface Figures {
  readonly low3dbGhz?: number;
  readonly high3dbGhz?: number;
  readonly bestInsertionLossDb?: number;
  readonly worstInsertionLossDb?: number;
  readonly leastGroupDelayNs?: number;
  readonly mostGroupDelayNs?: number;
}

const EDGE_DB = -3;

/** Closer points than this many a passband would turn an analyser's phase noise into delay. */
const MOST_DELAY_POINTS = 400;

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));

const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

/** Where |S21| first falls through -3 dB, going down (-1) or up (1) from a point that is above that. */
function edgeGhz(response: Response, start: number, direction: -1 | 1): number | undefined {
  for (let index = start + direction; index >= 0 && index < response.length; index += direction) {
    const [inner, outer] = [response[index - direction], response[index]];
    const [innerDb, outerDb] = [decibels(inner.s21), decibels(outer.s21)];
    if (outerDb < EDGE_DB) {
      const share = (innerDb - EDGE_DB) / (innerDb - outerDb);
      return inner.frequencyGhz + share * (outer.frequencyGhz - inner.frequencyGhz);
    }
  }
  return undefined;
}

function edges(response: Response, inBand: Response): Figures {
  const peak = inBand.reduce((best, point) => (abs(point.s21) > abs(best.s21) ? point : best));
  if (decibels(peak.s21) < EDGE_DB) return {};
  const [low3dbGhz, high3dbGhz] = ([-1, 1] as const).map((way) =>
    edgeGhz(response, response.indexOf(peak), way),
  );
  return { ...(low3dbGhz !== undefined && { low3dbGhz }), ...(high3dbGhz !== undefined && { high3dbGhz }) };
}

function delays(inBand: Response): Figures {
  if (inBand.length < 2) return {};
  const stride = Math.ceil(inBand.length / MOST_DELAY_POINTS);
  const delaysNs = groupDelayNs(inBand.filter((_, index) => index % stride === 0));
  return { leastGroupDelayNs: least(delaysNs), mostGroupDelayNs: most(delaysNs) };
}

/** The 3 dB band, and the insertion loss and group delay over as much of the passband as the data show. */
export function figures(response: Response, passband: Band): Figures {
  const known = response.filter((point) => Number.isFinite(abs(point.s21)));
  const inBand = known.filter((point) => isWithin(passband, point.frequencyGhz));
  if (inBand.length === 0) return {};
  const samples = bandSamples(known, passband, widestStepGhz(passband, passband), (point) => abs(point.s21));
  const lossesDb = samples.map((sample) => lossDb(sample.magnitude));
  return {
    ...edges(known, inBand),
    bestInsertionLossDb: least(lossesDb),
    worstInsertionLossDb: most(lossesDb),
    ...delays(inBand),
  };
}
