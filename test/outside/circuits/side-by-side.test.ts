import { expect, test } from 'vitest';
import { atMost } from '../../../src/base/geometry/formula.ts';
import { addFamily } from '../../../src/circuits/catalogue.ts';
import { draftOf } from '../../../src/design/draft-design.ts';
import { tuneDesign } from '../../../src/design/tune-design.ts';
import { runJob } from '../../../src/solver/stepping/run-job.ts';
import { readSpec } from '../../../src/spec/read-spec.ts';
import { build, STUB_SPEC } from '../../support/stub-circuit.ts';

const [cramped, free] = [1, 3].map((order) => ({ circuit: 'stubs', order }));

addFamily({
  name: 'stubs',
  offers: (spec) => (spec.circuit === 'stubs' ? [[cramped, free]] : []),
  isInReach: () => true,
  // The first has no room for a stub that is long enough.
  build(spec, { order }) {
    const circuit = build(spec);
    const limits = [...circuit.space.limits, ...atMost(1.3, 'notchLengthMm', 'notchWidthMm')];
    return order === 1 ? { ...circuit, space: { ...circuit.space, limits } } : circuit;
  },
});

test('after a miss the next circuit is tuned, to the same board whether in turn or side by side', async () => {
  const stopbands = [{ from: '13.6 GHz', to: '14.4 GHz', rejection: '6 dB' }];
  const { spec } = readSpec(STUB_SPEC, {
    overrides: { circuit: 'stubs', passband: { returnLoss: '3 dB' }, stopbands },
  });
  const start = draftOf(spec, { topology: cramped });
  const [inTurn, sideBySide] = await Promise.all(
    [1, 2].map((atOnce) => tuneDesign(start, runJob, { atOnce, centre: false })),
  );
  expect([inTurn.verdict, inTurn.topology]).toEqual(['met', free]);
  expect(sideBySide).toEqual(inTurn);
});
