import { expect, test } from 'vitest';
import { openemsModel, openemsSettings } from '../../src/openems/openems-model.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { sampleDimensions, sampleSpec, sectionBoard } from '../support/sample-design.ts';

const modelOf = (spec, settings = {}) =>
  openemsModel(sectionBoard(spec, sampleDimensions), { ...openemsSettings(spec), ...settings });

test('the two runs differ only in where their source is', () => {
  const [first, second] = modelOf(sampleSpec).xmls.map((xml) => xml.split('\n'));
  expect(first.join()).not.toMatch(/NaN|Infinity|undefined/);
  expect(first.filter((line, i) => line !== second[i])).toEqual([
    expect.stringMatching(/^<P1 X=/),
    expect.stringMatching(/^<P2 X=/),
  ]);
});

test('a launch lies outside the reference planes, so it adds nothing', () => {
  const { launch } = readSpec(undefined, { overrides: { launch: 'sma' } }).spec;
  const shapes = ({ xmls }) => xmls[0].match(/<LinPoly|<Vertex/g).length;
  const [bare, launched] = [modelOf(sampleSpec), modelOf({ ...sampleSpec, launch })];
  expect([launched.cells, shapes(launched)]).toEqual([bare.cells, shapes(bare)]);
});

test('a model that would run for days is refused', () => {
  expect(() => modelOf(sampleSpec, { durationNs: 1000 })).toThrow('past the limit');
});
