import { expect, it } from 'vitest';
import { designLines } from '../../src/cli/report/design-lines.ts';
import { yieldLines } from '../../src/cli/report/yield-lines.ts';
import { withSimulation } from '../../src/design/design.ts';
import { readDesign } from '../../src/design/file/read-design.ts';
import { designJson } from '../../src/design/file/write-design.ts';
import { sweepWarning } from '../../src/design/long-sweep.ts';
import { withSpec } from '../../src/design/with-spec.ts';
import { predictedTouchstone } from '../../src/export/network-files.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { specText } from '../../src/spec/spec-text.ts';
import { sweepGhz } from '../../src/spec/verdict/coverage.ts';
import { FINE_ALLOWANCE } from '../../src/spec/verdict/likely-allowance.ts';
import { butterworth } from '../support/responses.ts';
import { sampleDesign, sampleSpec } from '../support/sample-design.ts';

const response = butterworth(sweepGhz(sampleSpec));
const simulation = { engine: 'builtin', response, allowance: FINE_ALLOWANCE, cells: 1, cellMm: 1 };
const delay = {
  kind: 'delay ripple',
  fromGhz: 3.1,
  toGhz: 10.6,
  wantedNs: 1,
  lowNs: 0,
  medianNs: 0.1,
  highNs: 0.2,
  yield: 1,
};
const report = { yield: 0.75, samples: 2000, distribution: '', lines: [delay], tolerances: [], band: [] };
const asking = (more) => ({ ...sampleDesign, spec: { ...sampleSpec, ...more } });

it.each([
  [0.75, report, 'met', /Verdict: met/],
  [0.8, report, 'not met', /-5.0 % +FAILS.*Verdict: not met \(yield\)/s],
  [0.8, undefined, 'unverified', /yield \(not judged\).*Verdict: unverified. The spec asks for a yield/s],
])('judges a yield of %d, and keeps that through design.json', (wanted, known, verdict, text) => {
  const design = withSimulation(asking({ yield: wanted }), simulation, known);
  const saved = designJson(design, {});
  expect([design.verdict, JSON.parse(saved).verdict, readDesign(saved).verdict]).toEqual([
    verdict,
    verdict,
    verdict,
  ]);
  expect(readDesign(saved).yield).toEqual(known);
  expect(designLines(design).join('\n')).toMatch(text);
});

it('judges the same yield again for another limit, but not for other tolerances', () => {
  const met = withSimulation(asking({ yield: 0.7 }), simulation, report);
  expect(withSpec(met, { ...met.spec, yield: 0.8 }).verdict).toBe('not met');
  const tolerances = { ...met.spec.tolerances, drillDiameterMm: 0.02 };
  expect(withSpec(met, { ...met.spec, tolerances }).verdict).toBe('unverified');
});

it('gives no tolerance on the holes to a spec that was saved without one', () =>
  expect(readSpec(specText(sampleSpec)).spec.tolerances).toEqual(sampleSpec.tolerances));

it('names no tolerance as the main one where none costs anything', () => {
  const said = (costDb) =>
    yieldLines({ ...report, tolerances: [{ name: 'epsR', limit: 0.05, costDb, yieldWithout: 0.7505 }] }).at(
      -1,
    );
  expect(said(0.02)).not.toMatch(/matters most/);
  expect(said(0.2)).toMatch(/matters most is permittivity/);
});

it('writes the harmonics as far as sweepTo, and judges none of them', () => {
  const beyond = butterworth([30, 40], 25, 45);
  const upTo = (sweepToGhz) =>
    readDesign(designJson(withSimulation(asking({ sweepToGhz }), { ...simulation, beyond }), {}));
  const lastGhz = (design) => Number.parseFloat(predictedTouchstone(design).trim().split('\n').at(-1));
  expect([upTo(40).verdict, lastGhz(upTo(40)), sweepWarning(upTo(40))]).toEqual(['met', 40, undefined]);
  expect(lastGhz(upTo(30))).toBe(30);
  expect(sweepWarning(upTo(50))).toMatch(/end at 40 GHz, short of the 50 GHz/);
});

it('refuses a sweep past a quarter of a wavelength in the substrate', () =>
  // c / (4 × 0.508 mm × √3.55) is 78.3 GHz.
  expect(() => readSpec('passband: 5-6 GHz\nsubstrate: { height: 0.508 mm }\nsweepTo: 79 GHz')).toThrow(
    /sweepTo: "79 GHz".*Give 78.3 GHz or less/,
  ));
