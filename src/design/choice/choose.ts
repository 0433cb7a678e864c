// Drafts what the families offer, the simplest first, for as long as one might still beat the best.

import { InputError } from '../../base/input/input-error.ts';
import type { Board } from '../../board/layout/board.ts';
import { layoutDevice } from '../../board/layout/layout-board.ts';
import { requireRules } from '../../board/rules/check-rules.ts';
import { circuitFor, isInReach, offersFor } from '../../circuits/catalogue.ts';
import type { Circuit, Topology } from '../../circuits/common/circuit.ts';
import type { Spec } from '../../spec/spec.ts';
import { demandsOf } from '../../spec/verdict/demands.ts';
import { aimFor, modestAim, withShallowerStopbands } from './ease.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import { fittedMissDb, isBetter, missDb, RECOVERABLE_DB } from './rule.ts';

export interface Candidate {
  readonly topology: Topology;
  /** The spec that it was drafted for: the user's, or an easier one. Its `prefer` is what the draft leans to. */
  readonly aim: Spec;
  /** As built for the aim. */
  readonly circuit: Circuit;
  readonly board: Board;
  /** Against the aim. */
  readonly outlook: Outlook;
}

export interface Choice {
  readonly best: Candidate;
  /** Every draft for the best one's bands, the better first. */
  readonly candidates: readonly Candidate[];
}

export function candidateFor(aim: Spec, topology: Topology): Candidate {
  const circuit = circuitFor(aim, topology);
  const board = layoutDevice(aim, circuit.device, circuit.draft());
  requireRules(aim, board);
  return { topology, aim, circuit, board, outlook: outlookOf(aim, circuit, board) };
}

/** The best that a later topology of a series could be: larger in proportion, a little less lossy, and with no miss. */
function hopeAfter({ topology, outlook }: Candidate, later: Topology): Outlook {
  return {
    lines: outlook.lines.map((line) => ({ ...line, marginDb: Math.max(0, line.marginDb) })),
    coreMm2: (outlook.coreMm2 * later.order) / topology.order,
    insertionLossDb: outlook.insertionLossDb,
    yield: 0.99,
  };
}

/**
 * A draft's work grows about as the square of its order. A search ends once the squares sum to this: a count, and not
 * a time, so that every machine chooses the same.
 */
const EFFORT = 250;

/** Which of several is best by a spec's rule. Of two that cannot be told apart, the earlier. */
export const bestOf = <T extends { readonly outlook: Outlook }>(
  all: readonly T[],
  isBetterThan: (one: Outlook, other: Outlook) => boolean,
): T => all.reduce((best, each) => (isBetterThan(each.outlook, best.outlook) ? each : best));

interface Search {
  readonly effort?: number;
  /** Collects the reasons why a draft could not be made. */
  readonly refusals?: InputError[];
  isWanted?(topology: Topology): boolean;
}

/** `known` are earlier drafts to beat, and are returned with the new ones. */
function search(aim: Spec, known: readonly Candidate[], { effort = EFFORT, refusals, isWanted }: Search): Candidate[] {
  const offers = offersFor(aim);
  const queue = offers
    .flatMap((series) => series.map((topology) => ({ topology, series })))
    .filter(({ topology }) => isWanted?.(topology) ?? true)
    .sort((a, b) => a.topology.order - b.topology.order);
  const drafts = [...known];
  const latest = new Map<readonly Topology[], Candidate>();
  const ended = new Set<readonly Topology[]>();
  const beats = (one: Outlook, other: Outlook) => isBetter(aim, one, other);
  let spent = 0;
  for (const { topology, series } of queue) {
    const [last, best] = [latest.get(series), drafts.length > 0 ? bestOf(drafts, beats) : undefined];
    if (spent >= effort && best) break;
    if (ended.has(series) || (last && best && !beats(hopeAfter(last, topology), best.outlook))) continue;
    if (!isInReach(aim, topology)) continue;
    try {
      const next = candidateFor(aim, topology);
      spent += topology.order ** 2;
      drafts.push(next);
      latest.set(series, next);
      // A series is past its best once a higher order does worse than a lower one that had a chance.
      const hadChance = last && fittedMissDb(last.outlook) < RECOVERABLE_DB;
      if (hadChance && last.topology.order < topology.order && !beats(next.outlook, last.outlook)) ended.add(series);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals?.push(error);
    }
  }
  return drafts;
}

export const leaningTo = ({ prefer: _, ...spec }: Spec, prefer: Spec['prefer']): Spec => ({ ...spec, ...(prefer && { prefer }) });

/** The usual drafts, and then those that lean to the preference. So a preference never does worse on its own measure. */
const draftsFor = (aim: Spec, options: Search): Candidate[] =>
  search(aim, aim.prefer ? search(leaningTo(aim, undefined), [], options) : [], options);

function ranked(spec: Spec, drafts: readonly Candidate[]): Candidate[] {
  if (drafts.length === 0) return [];
  const best = bestOf(drafts, (one, other) => isBetter(spec, one, other));
  return [best, ...ranked(spec, drafts.filter((each) => each !== best))];
}

/** A draft that misses by more has not found its band, and fitting it to an easier aim is no use. */
const ASTRAY_DB = 12;

function chooseAfresh(spec: Spec, effort: number): Choice {
  const refusals: InputError[] = [];
  const choiceOf = (drafts: readonly Candidate[]) => {
    const candidates = ranked(spec, drafts);
    return { best: candidates[0], candidates };
  };
  const isNear = ({ best }: Choice) => best && fittedMissDb(best.outlook) <= RECOVERABLE_DB;
  const first = choiceOf(draftsFor(aimFor(spec), { refusals, effort }));
  if (isNear(first)) return first;

  const shortDb = first.best ? fittedMissDb(first.best.outlook) : Infinity;
  if (shortDb < ASTRAY_DB) {
    const { aim, topology } = first.best;
    const refit = choiceOf([candidateFor(withShallowerStopbands(aim, shortDb - RECOVERABLE_DB / 2), topology)]);
    if (fittedMissDb(refit.best.outlook) < shortDb) return refit;
  }
  const aim = modestAim(spec);
  const modest = choiceOf(draftsFor(aim, { refusals, effort: effort / 5 }));
  if (modest.best && fittedMissDb(modest.best.outlook) < shortDb) return modest;
  if (first.best) return first;
  if (refusals.length > 0) throw refusals[0];
  // Nothing is in reach even of that, so the simplest circuit shows how far off the spec is.
  return choiceOf([candidateFor(aim, offersFor(aim)[0][0])]);
}

const choices = new WeakMap<Spec, Choice>();

/** The best draft for a spec, and its rivals. Throws an InputError if no board keeps the rules and the size limits. */
export function choose(spec: Spec): Choice {
  const choice = choices.get(spec) ?? chooseAfresh(spec, EFFORT);
  choices.set(spec, choice);
  return choice;
}

/** The best of the few simplest drafts, if any is in reach without easing. It takes a third of the time. */
export function chooseQuickly(spec: Spec, isWanted?: Search['isWanted']): Candidate[] {
  return ranked(spec, draftsFor(spec, { effort: EFFORT / 3, isWanted }));
}

/** The best board that may still meet a spec, once some have missed it on the field solver. It is none simpler than they. */
export function chooseAnother(spec: Spec, missed: readonly Topology[]): Candidate | undefined {
  const isSimpler = ({ circuit, order, form }: Topology) =>
    missed.some((each) => each.circuit === circuit && (order < each.order || (order === each.order && form === each.form)));
  const [best] = chooseQuickly(spec, (topology) => !isSimpler(topology));
  return best && missDb(best.outlook) <= RECOVERABLE_DB ? best : undefined;
}

/** Whether the best draft had to be eased, or misses by more than tuning recovers. */
export const isOutOfReach = (spec: Spec, { aim, outlook }: Candidate): boolean =>
  missDb(outlook) > RECOVERABLE_DB || JSON.stringify(demandsOf(aim)) !== JSON.stringify(demandsOf(spec));
