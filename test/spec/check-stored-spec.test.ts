import { expect, test } from 'vitest';
import { checkStoredSpec } from '../../src/spec/check-stored-spec.ts';
import { sampleSpec } from '../support/sample-design.ts';

const changed = (section, values) => ({ ...sampleSpec, [section]: { ...sampleSpec[section], ...values } });

test('keeps a spec as it was stored, even one that would not be accepted anew', () => {
  const stored = changed('substrate', { name: 'withdrawn laminate', heightMm: 5 });
  expect(checkStoredSpec(stored)).toEqual(stored);
});

test('drops keys that it does not know', () => {
  expect(checkStoredSpec({ ...changed('rules', { later: 1 }), later: 2 })).toEqual(sampleSpec);
});

test.each([
  [null, /spec: expected a mapping, but found nothing/],
  [{ ...sampleSpec, name: {} }, /spec.name: expected text/],
  [{ ...sampleSpec, launch: 'sma' }, /spec.launch: expected a connector/],
  [{ ...sampleSpec, rules: [] }, /spec.rules: expected a mapping, but found a list/],
  [{ ...sampleSpec, stopbands: 3 }, /spec.stopbands: expected a list/],
  [{ ...sampleSpec, stopbands: [{ toGhz: 1 }] }, /spec.stopbands\[0\].fromGhz: expected a number/],
  [changed('substrate', { epsR: '3.38' }), /spec.substrate.epsR: expected a number, but found "3.38"/],
  [changed('substrate', { heightMm: -1 }), /spec.substrate.heightMm: -1 is out of range/],
  [changed('maxSize', { widthMm: Number.NaN }), /spec.maxSize.widthMm: NaN is out of range/],
  [changed('passband', { insertionLossDb: null }), /spec.passband.insertionLossDb: expected a number/],
  [changed('housing', { lidMm: 0 }), /spec.housing.lidMm: 0 is out of range/],
  [changed('fab', { name: 'x', finishes: [] }), /spec.fab.orderForm: expected a list/],
  [{ ...sampleSpec, order: 1e9 }, /spec.order: 1000000000 is out of range/],
  [changed('passband', { fromGhz: 11 }), /spec.passband: .* wrong order/],
  [changed('passband', { fromGhz: 10.6 }), /spec.passband: .* has no width/],
])('refusal %#', (stored, message) => {
  expect(() => checkStoredSpec(stored)).toThrow(message);
});
