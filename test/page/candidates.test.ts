import { expect, test } from 'vitest';
import { draftDesign } from '../../src/design/draft-design.ts';
import { withDimensions } from '../../src/design/with-dimensions.ts';
import { editedSpec } from '../../src/page/editor/edited-spec.ts';
import { findCandidates } from '../../src/page/workers/find-candidates.ts';
import { findRemedies } from '../../src/page/workers/find-remedies.ts';
import { readSpec } from '../../src/spec/read-spec.ts';

const lowPass = (more) => readSpec(`passband: 0-2 GHz\nstopbands: 4-5 GHz\n${more}`).spec;

test('candidates on other ground layers are plain data, and each is the draft of its own spec', () => {
  const spec = lowPass('circuit: ltl\norder: 5\nstackup: JLC04161H-7628');
  const found = findCandidates({ spec, boards: 'heights', isAnyCircuit: false });
  expect(structuredClone(found)).toEqual(found);
  expect(new Set(found.map(({ design }) => design.spec.stackup.reference)).size).toBeGreaterThan(1);
  for (const { design } of found) {
    expect(design.topology).toMatchObject({ circuit: 'ladder', order: 5 });
    expect(draftDesign(design.spec).dimensions).toEqual(design.dimensions);
  }
});

test("an edit keeps a ladder's letters", () => {
  expect(editedSpec(lowPass('circuit: ltlt'), [['passband.to', '2.1 GHz']]).circuit).toBe('ltlt');
});

test('a draft that an edit has spoilt is not sent to another board', () => {
  const draft = draftDesign(lowPass('circuit: ltl\norder: 5'));
  const lengths = Object.entries(draft.dimensions).filter(([name]) => /Length/.test(name));
  const spoilt = withDimensions(draft, Object.fromEntries(lengths.map(([name, mm]) => [name, 2 * mm])));
  expect(findRemedies(spoilt)).toEqual([expect.stringContaining('this same board')]);
});
