import { highestGhz, type Spec } from '../spec.ts';
import { type Assessment, verdictOf } from './assess.ts';
import { headroomOver, type YieldDemand } from './demands.ts';
import type { YieldLine } from './spec-line.ts';

/** A spec's `yield` as a line, if it has one. No response shows a yield, so without `gotShare` it is not covered. */
export function yieldLines(spec: Spec, gotShare?: number): YieldLine[] {
  if (spec.yield === undefined) return [];
  const fromGhz = Math.min(...[spec.passband, ...spec.stopbands].map((band) => band.fromGhz));
  const demand: YieldDemand = { kind: 'yield', fromGhz, toGhz: highestGhz(spec), wantedShare: spec.yield };
  if (gotShare === undefined) return [{ ...demand, covered: false }];
  const marginDb = headroomOver(demand, gotShare);
  return [{ ...demand, covered: true, worst: { gotShare, marginDb, safeMarginDb: marginDb } }];
}

/** A response's assessment, made whole by the spec's `yield`. While that is not known, the verdict is never "met". */
export function withYieldLine(spec: Spec, { lines, figures }: Assessment, gotShare?: number): Assessment {
  const all = [...lines, ...yieldLines(spec, gotShare)];
  return { verdict: verdictOf(all), lines: all, figures };
}
