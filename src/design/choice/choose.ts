// Drafts what the families offer, the simplest first, for as long as one might still beat the best.

import type { Lengths } from '../../base/geometry/formula.ts';
import { InputError, orNothing } from '../../base/input/input-error.ts';
import type { Board } from '../../board/layout/board.ts';
import { layoutDevice } from '../../board/layout/layout-board.ts';
import { requireRules } from '../../board/rules/check-rules.ts';
import { circuitFor, isInReach, offersFor } from '../../circuits/catalogue.ts';
import type { Circuit, Topology } from '../../circuits/common/circuit.ts';
import type { Spec } from '../../spec/spec.ts';
import { demandsOf } from '../../spec/verdict/demands.ts';
import { centreOnModel } from '../../tuning/tuner/centre-on-model.ts';
import { aimsFor, withShallowerStopbands } from './ease.ts';
import { leakageDb, MODEL_DEPTH_DB } from './leakage.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import { ASTRAY_DB, fittedMissDb, isBetter, missDb, RECOVERABLE_DB } from './rule.ts';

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

/** No estimate can tell a higher yield from this. */
const SURE_YIELD = 0.99;

/** Where the aim prefers yield, the draft is also centred on its model, and the better of the two is kept. */
export function candidateFor(aim: Spec, topology: Topology): Candidate {
  const circuit = circuitFor(aim, topology);
  const candidateOf = (dimensions: Lengths): Candidate => {
    const board = layoutDevice(aim, circuit.device, dimensions);
    requireRules(aim, board);
    return { topology, aim, circuit, board, outlook: outlookOf(aim, circuit, board) };
  };
  const plain = candidateOf(circuit.draft());
  const isWorthCentring =
    aim.prefer === 'yield' &&
    plain.outlook.lines[0].marginDb > -2 * RECOVERABLE_DB &&
    plain.outlook.yield < SURE_YIELD;
  const centred =
    isWorthCentring && orNothing(() => candidateOf(centreOnModel(aim, circuit, circuit.draft())));
  return centred && isBetter(aim, centred.outlook, plain.outlook) ? centred : plain;
}

/** The best that a later topology of a series could be: a little larger, with no miss, and as lossy unless it leans to loss. */
function hopeAfter({ topology, outlook, aim }: Candidate, later: Topology): Outlook {
  return {
    lines: outlook.lines.map((line) => ({ ...line, marginDb: Math.max(0, line.marginDb) })),
    coreMm2: outlook.coreMm2 * Math.sqrt(later.order / topology.order),
    insertionLossDb: aim.prefer === 'loss' ? 0 : outlook.insertionLossDb,
    yield: SURE_YIELD,
  };
}

/**
 * A draft's work grows about as the square of its order. A search ends once the squares sum to this: a count, and not
 * a time, so that every machine chooses the same.
 */
const EFFORT = 160;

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
function search(
  aim: Spec,
  known: readonly Candidate[],
  { effort = EFFORT, refusals, isWanted }: Search,
): Candidate[] {
  const offers = offersFor(aim);
  const queue = offers
    .flatMap((series) => series.map((topology) => ({ topology, series })))
    .filter(({ topology }) => isWanted?.(topology) ?? true)
    .sort((a, b) => a.topology.order - b.topology.order);
  const drafts = [...known];
  const latest = new Map<readonly Topology[], Candidate>();
  /** The order past which a series is not worth drafting. */
  const ends = new Map<readonly Topology[], number>();
  const beats = (one: Outlook, other: Outlook) => isBetter(aim, one, other);
  let spent = 0;
  for (const { topology, series } of queue) {
    const [last, best] = [latest.get(series), drafts.length > 0 ? bestOf(drafts, beats) : undefined];
    // With no draft that has a chance, it is worth going further.
    const isHopeful = best && fittedMissDb(best.outlook) < RECOVERABLE_DB / 2;
    if (best && spent + (isHopeful ? topology.order ** 2 : 0) > effort) break;
    if (
      topology.order > (ends.get(series) ?? Infinity) ||
      (last && best && !beats(hopeAfter(last, topology), best.outlook))
    )
      continue;
    if (!isInReach(aim, topology)) continue;
    spent += topology.order ** 2;
    try {
      const next = candidateFor(aim, topology);
      drafts.push(next);
      latest.set(series, next);
      // A series is past its best once a higher order does worse than a lower one that had a chance.
      const hadChance = last && fittedMissDb(last.outlook) < RECOVERABLE_DB;
      if (hadChance && last.topology.order < topology.order && !beats(next.outlook, last.outlook))
        ends.set(series, topology.order);
      // Nor does a higher order mend a passband that two drafts have lost.
      if ([last, next].every((each) => each && each.outlook.lines[0].marginDb < -ASTRAY_DB))
        ends.set(series, topology.order);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals?.push(error);
    }
  }
  return drafts;
}

/** Circuits are cached by their spec, so the same leaning must give the same object. */
const leanings = new WeakMap<Spec, Map<Spec['prefer'], Spec>>();

/** A spec with another preference, or with none. */
export function leaningTo(spec: Spec, prefer: Spec['prefer']): Spec {
  const known = leanings.get(spec) ?? new Map([[spec.prefer, spec]]);
  const { prefer: _, ...plain } = spec;
  const leaning = known.get(prefer) ?? { ...plain, ...(prefer && { prefer }) };
  known.set(prefer, leaning);
  leanings.set(spec, known).set(leaning, known);
  return leaning;
}

/**
 * The usual drafts, and then those that lean to the preference, so that it never does worse on its own measure.
 * While a yield that the spec asks for is short, some lean to that too.
 */
function draftsFor(aim: Spec, options: Search): Candidate[] {
  const usual = search(leaningTo(aim, undefined), [], options);
  const drafts = aim.prefer ? search(aim, usual, options) : usual;
  const isShort = drafts.length > 0 && drafts.every(({ outlook }) => outlook.yield < (aim.yield ?? 0));
  return isShort && aim.prefer !== 'yield' ? search(leaningTo(aim, 'yield'), drafts, options) : drafts;
}

function ranked(spec: Spec, drafts: readonly Candidate[]): Candidate[] {
  if (drafts.length === 0) return [];
  const best = bestOf(drafts, (one, other) => isBetter(spec, one, other));
  return [
    best,
    ...ranked(
      spec,
      drafts.filter((each) => each !== best),
    ),
  ];
}

const hasSameDemands = (one: Spec, other: Spec) =>
  JSON.stringify(demandsOf(one)) === JSON.stringify(demandsOf(other));

const shortOf = ([best]: readonly Candidate[]) => (best ? fittedMissDb(best.outlook) : Infinity);

/** The drafts for an aim, the better first. If the best misses, it alone, fitted again to the rejection that it can give. */
function nearestTo(aim: Spec, options: Search): Candidate[] {
  const drafts = ranked(aim, draftsFor(aim, options));
  const shortDb = shortOf(drafts);
  if (shortDb <= RECOVERABLE_DB || shortDb >= ASTRAY_DB) return drafts;
  const [{ aim: own, topology }] = drafts;
  const refit = orNothing(() =>
    candidateFor(withShallowerStopbands(own, shortDb - RECOVERABLE_DB / 2), topology),
  );
  return refit && shortOf([refit]) < shortDb ? [refit] : drafts;
}

function chooseAfresh(spec: Spec): Candidate[] {
  const refusals: InputError[] = [];
  const rounds: Candidate[][] = [];
  let last: Spec | undefined;
  for (const aim of aimsFor(spec)) {
    if (last && hasSameDemands(aim, last)) continue;
    const drafts = nearestTo(aim, { refusals, effort: last ? EFFORT / 4 : EFFORT });
    if (shortOf(drafts) < 2 * RECOVERABLE_DB) return drafts;
    if (drafts.length > 0) rounds.push(drafts);
    last = aim;
  }
  if (rounds.length > 0) return rounds.find((drafts) => shortOf(drafts) < ASTRAY_DB) ?? rounds[0];
  if (refusals.length > 0) throw refusals[0];
  // Nothing is in reach even of the easiest aim, so the simplest circuit shows how far off the spec is.
  return [candidateFor(last ?? spec, offersFor(spec)[0][0])];
}

const choices = new WeakMap<Spec, readonly Candidate[]>();

/** The best draft for a spec, and its rivals. Throws an InputError if no board keeps the rules and the size limits. */
export function choose(spec: Spec): Choice {
  const candidates = choices.get(spec) ?? chooseAfresh(spec);
  choices.set(spec, candidates);
  return { best: candidates[0], candidates };
}

/** The best of the few simplest drafts, if any is in reach without easing. It takes a third of the time. */
export function chooseQuickly(spec: Spec, isWanted?: Search['isWanted']): Candidate[] {
  return ranked(spec, draftsFor(spec, { effort: EFFORT / 3, isWanted }));
}

/** The best board that may still meet a spec, once some have missed it on the field solver. It is none simpler than they. */
export function chooseAnother(spec: Spec, missed: readonly Topology[]): Candidate | undefined {
  const isSimpler = ({ circuit, order, form }: Topology) =>
    missed.some(
      (each) =>
        each.circuit === circuit && (order < each.order || (order === each.order && form === each.form)),
    );
  const [best] = chooseQuickly(spec, (topology) => !isSimpler(topology));
  return best && missDb(best.outlook) <= RECOVERABLE_DB ? best : undefined;
}

/** Whether the best draft had to be eased, or misses by more than tuning recovers. */
export const isOutOfReach = (spec: Spec, { aim, outlook }: Candidate): boolean =>
  missDb(outlook) > RECOVERABLE_DB || !hasSameDemands(aim, spec);

/** A candidate's outlook against the user's own lines. Past the model's depth, leakage sets the rejection. */
export function outlookFor(spec: Spec, { aim, circuit, board, outlook: own }: Candidate): Outlook {
  const outlook = hasSameDemands(aim, spec) ? own : outlookOf(spec, circuit, board);
  const lines = outlook.lines.map(({ demand, marginDb }) => {
    if (demand.kind !== 'rejection') return { demand, marginDb };
    const mostDb = Math.max(MODEL_DEPTH_DB, leakageDb(spec, board, demand.toGhz));
    return { demand, marginDb: Math.min(marginDb, mostDb - demand.wantedDb) };
  });
  return {
    ...outlook,
    lines,
    yield: missDb({ lines }) > Math.max(RECOVERABLE_DB, missDb(outlook)) ? 0 : outlook.yield,
  };
}
