import { explore, type Variant } from '../../design/choice/explore.ts';
import { changed, otherBoards } from '../../design/choice/other-boards.ts';
import type { Design } from '../../design/design.ts';
import { draftOf } from '../../design/draft-design.ts';
import { type OptionFacts, optionFacts } from '../../design/option-facts.ts';
import type { Spec } from '../../spec/spec.ts';

/** The spec's own board; also its laminate's other cores, or its other ground layers; or also the fab's other laminates. */
export type Boards = 'own' | 'heights' | 'laminates';

export interface Comparison {
  readonly spec: Spec;
  readonly boards: Boards;
  /** Sets aside the circuit and the order that the spec names. */
  readonly isAnyCircuit: boolean;
}

/** One of `explore`'s options as plain data, with its draft ready to be taken. */
export interface Found {
  readonly facts: OptionFacts;
  readonly design: Design;
}

export const changesFor = (spec: Spec, boards: Boards) =>
  boards === 'own' ? [] : otherBoards(spec, boards === 'laminates');

export function findCandidates({ spec: stated, boards, isAnyCircuit }: Comparison): Found[] {
  const { circuit: _circuit, order: _order, ...open } = stated;
  const spec = isAnyCircuit ? open : stated;
  const variants = changesFor(spec, boards).flatMap((change): Variant[] => {
    const other = changed(spec, change);
    return other ? [{ spec: other, change }] : [];
  });
  return explore(spec, variants).map((option) => ({
    facts: optionFacts(option),
    design: draftOf(option.spec, option.candidate),
  }));
}
