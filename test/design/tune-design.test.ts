import { expect, it } from 'vitest';
import { advise } from '../../src/design/advise.ts';
import { withSimulation } from '../../src/design/design.ts';
import { tuneDesign } from '../../src/design/tune-design.ts';
import { complex } from '../../src/maths/complex.ts';
import { checkRules } from '../../src/rules/check-rules.ts';
import { runJob } from '../../src/solver/run-job.ts';
import { allowanceAfter } from '../../src/solver/solver-settings.ts';
import { sweepGhz } from '../../src/verdict/coverage.ts';
import { sampleDesign, sampleSpec, sectionBoard } from '../support/sample-design.ts';

it('improves the worst margin, and keeps its best board as unverified when it is stopped', async () => {
  const stopper = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    seen.push(progress);
    if (progress.worstMarginDb > seen.find((each) => each.dimensions)?.worstMarginDb) stopper.abort();
  };
  const tuned = await tuneDesign(sampleDesign, runJob, { onProgress, signal: stopper.signal });
  expect(tuned.verdict).toBe('unverified');
  expect(tuned.simulation).toBeUndefined();
  expect(tuned.dimensions).not.toEqual(seen.find((each) => each.dimensions).dimensions);
  expect(checkRules(sampleSpec, sectionBoard(sampleSpec, tuned.dimensions))).toEqual([]);
});

/** An ideal filter with this return loss in its passband and 30 dB of rejection outside. */
function judged(returnLossDb, isSettled = true, drift = 0) {
  const response = sweepGhz(sampleSpec).map((frequencyGhz) => {
    const reflected =
      frequencyGhz > 2.5 && frequencyGhz < 11.5 ? 10 ** (-returnLossDb / 20) : Math.sqrt(0.999);
    const [s11, s21] = [complex(reflected), complex(0, Math.sqrt(1 - reflected ** 2))];
    return { frequencyGhz, s11, s22: s11, s21, s12: s21 };
  });
  return withSimulation(sampleDesign, {
    engine: 'builtin',
    response,
    allowance: allowanceAfter({ isSettled, driftAt: () => [drift] }, [5]),
    cells: 1,
    cellMm: 1,
  });
}

it("does not call a board met whose margin is less than the solver's error", () => {
  expect(judged(14.8).verdict).toBe('not met');
  expect(judged(15.2).verdict).toBe('met');
});

it('trusts a run that was cut off only as far as its answer has settled', () => {
  expect(judged(15.2, false, 1e-4).verdict).toBe('met');
  expect(judged(15.2, false, 0.01).verdict).toBe('not met');
  expect(judged(20, false, 0.01).verdict).toBe('met');
  expect(judged(20, false, 0.2).verdict).toBe('not met');
  expect(advise(judged(15.2, false, 0.01))).toContainEqual(expect.stringMatching(/still ringing/));
});

it('advises only on the line that is missed', () => {
  expect(advise(judged(15.2))).toEqual([]);
  expect(advise(judged(12.5))).toEqual([
    expect.stringMatching(/^For the return loss, 3.1–10.6 GHz: ask for 11 dB/),
  ]);
});
