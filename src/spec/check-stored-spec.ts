import { InputError, quote } from '../input/input-error.ts';
import { isMapping } from '../input/parse-data.ts';
import { MEASURES, type Measure, readMeasure, readName } from './measures.ts';
import { requireRising, requireWidth } from './read-bands.ts';
import { checkStoredConnector } from './read-connector.ts';
import type { Spec } from './spec.ts';
import { MAX_STOPBANDS } from './typed-spec.ts';

const { passbandEdge, stopbandStart, stopbandEnd, rule, size, lengthTolerance } = MEASURES;

/**
 * The spec inside a `design.json`. Only its shape and ranges are checked: it is not judged again by today's
 * laminates, defaults or thickness limit, so a design that was once written keeps opening.
 */
export function checkStoredSpec(value: unknown): Spec {
  const spec = mapping(value, 'spec');
  const maxSize = mapping(spec.maxSize, 'spec.maxSize');
  return {
    name: readName(spec.name, 'spec.name'),
    passband: requireWidth(
      numbers(spec.passband, 'spec.passband', {
        fromGhz: passbandEdge,
        toGhz: passbandEdge,
        returnLossDb: MEASURES.returnLoss,
      }),
      'spec.passband',
    ),
    stopbands: stopbands(spec.stopbands),
    substrate: {
      name: readName(mapping(spec.substrate, 'spec.substrate').name, 'spec.substrate.name'),
      ...numbers(spec.substrate, 'spec.substrate', {
        epsR: MEASURES.epsR,
        lossTangent: MEASURES.lossTangent,
        heightMm: MEASURES.height,
        copperMm: MEASURES.copper,
        roughnessMm: MEASURES.roughness,
        conductivitySPerM: MEASURES.conductivity,
      }),
    },
    rules: numbers(spec.rules, 'spec.rules', {
      traceMm: rule,
      gapMm: rule,
      drillMm: rule,
      annularRingMm: rule,
    }),
    maxSize: {
      ...(maxSize.lengthMm !== undefined && numbers(maxSize, 'spec.maxSize', { lengthMm: size })),
      ...(maxSize.widthMm !== undefined && numbers(maxSize, 'spec.maxSize', { widthMm: size })),
    },
    tolerances: numbers(spec.tolerances, 'spec.tolerances', {
      epsR: MEASURES.epsRTolerance,
      heightMm: lengthTolerance,
      etchMm: lengthTolerance,
      registrationMm: lengthTolerance,
      drillPositionMm: lengthTolerance,
    }),
    ...(spec.launch !== undefined && { launch: checkStoredConnector(spec.launch) }),
  };
}

function stopbands(value: unknown): Spec['stopbands'] {
  if (!Array.isArray(value) || value.length > MAX_STOPBANDS) {
    throw damaged('spec.stopbands', `a list of up to ${MAX_STOPBANDS} bands`, quote(value));
  }
  const measures = { fromGhz: stopbandStart, toGhz: stopbandEnd, rejectionDb: MEASURES.rejection };
  return value.map((band, i) =>
    requireRising(numbers(band, `spec.stopbands[${i}]`, measures), `spec.stopbands[${i}]`),
  );
}

function numbers<Key extends string>(
  value: unknown,
  field: string,
  measures: Record<Key, Measure>,
): Record<Key, number> {
  const stored = mapping(value, field);
  const entries = Object.entries<Measure>(measures).map(([key, measure]) => [
    key,
    readMeasure(stored[key], `${field}.${key}`, { ...measure, parse: storedNumber }),
  ]);
  return Object.fromEntries(entries);
}

function storedNumber(value: unknown, field: string): number {
  if (typeof value === 'number') return value;
  throw damaged(field, 'a number', quote(value));
}

function mapping(value: unknown, field: string): Readonly<Record<string, unknown>> {
  if (isMapping(value)) return value;
  throw damaged(field, 'a mapping', quote(value));
}

const damaged = (field: string, expected: string, found: string) =>
  new InputError(
    `${field}: expected ${expected}, but found ${found}. Mend it, or design again from the spec.`,
  );
