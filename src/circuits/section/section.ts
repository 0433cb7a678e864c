// The thesis's π-section: three poles and two zeros, for a wide band-pass filter that need not be deep.

import { InputError } from '../../base/input/input-error.ts';
import { ghz } from '../../base/text/numbers.ts';
import type { Response } from '../../rf/network/response.ts';
import type { Spec, Stopband } from '../../spec/spec.ts';
import { isCutAway } from '../../spec/spec.ts';
import { leakage, lossDb } from '../../spec/verdict/band-samples.ts';
import type { LevelLine } from '../../spec/verdict/spec-line.ts';
import type { Family, Proposal } from '../common/circuit.ts';
import { DIMENSIONS } from './dimensions.ts';
import { sectionDevice } from './drawing.ts';
import { filterSpace } from './limits.ts';
import { circuitModel } from './model.ts';
import { mapDimensions, otherStarts, REACH } from './starts.ts';
import { elementsForSpec, sectionNetlist } from './synthesis.ts';

const ORDER = 3;

/** The most that a tuned section has been seen to give, by the ratio of its passband's edges. */
const AT_BEST = [
  { leastRatio: 1.7, mostRatio: 4.6, returnLossDb: 19, rejectionDb: 28 },
  { leastRatio: 1.39, mostRatio: 5.2, returnLossDb: 16, rejectionDb: 23 },
];
/** The nearest stopband edges at which it gave those figures, over the passband's edges. */
const NEAREST = { below: 0.66, above: 1.12 };

function isInReach({ passband, stopbands }: Spec): boolean {
  const { fromGhz, toGhz, returnLossDb } = passband;
  const best = AT_BEST.find(
    (each) => toGhz >= each.leastRatio * fromGhz && toGhz <= each.mostRatio * fromGhz,
  );
  if (!best || returnLossDb > best.returnLossDb) return false;
  const isClear = (band: Stopband) =>
    band.rejectionDb <= 12 || band.toGhz <= NEAREST.below * fromGhz || band.fromGhz >= NEAREST.above * toGhz;
  // Towards DC the rejection grows by at least 12 dB an octave.
  const mostDb = (band: Stopband) =>
    band.toGhz > toGhz
      ? best.rejectionDb
      : AT_BEST[0].rejectionDb + 12 * Math.max(0, Math.log2(fromGhz / 2 / band.toGhz));
  return stopbands.every((band) => isClear(band) && band.rejectionDb <= mostDb(band));
}

function propose(spec: Spec): Proposal[] {
  const topology = { circuit: section.name, order: ORDER };
  if (spec.circuit !== section.name) {
    const reason = 'it is the smallest circuit, and the band and rejection are within its reach';
    return isInReach(spec) && !isCutAway(spec) && (spec.order ?? ORDER) === ORDER
      ? [{ topology, reason, rank: 0 }]
      : [];
  }
  if (spec.passband.fromGhz === 0)
    throw new InputError(
      'circuit is section, which blocks DC, but the passband starts there. Use circuit: auto.',
    );
  if ((spec.order ?? ORDER) !== ORDER)
    throw new InputError(
      `order is ${spec.order}, but a section's is ${ORDER}. Leave order out, or use circuit: auto.`,
    );
  return [{ topology, reason: 'the spec asks for it', rank: 0 }];
}

function easings({ passband }: Spec, line: LevelLine, response: Response): string[] {
  if (line.kind === 'insertion loss') return [];
  const usualDb = line.kind === 'return loss' ? REACH.returnLossDb : REACH.rejectionDb;
  const isTooMuch = line.wantedDb > usualDb && line.wantedDb + (line.worst?.safeMarginDb ?? 0) < usualDb;
  const ways = isTooMuch
    ? [`ask for ${usualDb} dB or less, about what this circuit gives over a wide band`]
    : [];
  if (line.kind === 'return loss')
    return [...ways, 'narrow the passband or move the stopbands further from it'];
  if (line.fromGhz < passband.toGhz)
    return [...ways, `keep it below ${ghz(Math.min(0.9 * line.toGhz, REACH.below * passband.fromGhz))}`];
  const holds = response.filter(
    (point) => point.frequencyGhz >= line.fromGhz && lossDb(leakage(point)) >= line.wantedDb,
  );
  const isSteep = line.fromGhz < REACH.above * passband.toGhz || holds[0]?.frequencyGhz !== line.fromGhz;
  const [start, end] = [
    Math.max(REACH.above * passband.toGhz, 1.04 * line.fromGhz),
    REACH.top * passband.toGhz,
  ];
  return [
    ...ways,
    ...(isSteep && start < line.toGhz ? [`start it at ${ghz(start)} or higher`] : []),
    ...(line.toGhz > end && line.fromGhz < end ? [`end it at ${ghz(end)} or lower`] : []),
  ];
}

export const section: Family = {
  name: 'section',
  propose,
  build(spec, { order, form }) {
    if (order !== ORDER || form !== undefined || spec.passband.fromGhz === 0)
      throw new InputError(`A section has order ${ORDER}, no form, and a passband above DC.`);
    return {
      title: 'three-pole π-section',
      dimensions: DIMENSIONS,
      device: sectionDevice(spec),
      space: filterSpace(spec),
      model: circuitModel(spec),
      synthesise: () => elementsForSpec(spec),
      netlist: sectionNetlist,
      draft: () => mapDimensions(spec, elementsForSpec(spec)),
      otherStarts: (tried) => otherStarts(spec, elementsForSpec(spec), tried),
      easings: (line, response) => easings(spec, line, response),
    };
  },
};
