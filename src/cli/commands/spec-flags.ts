import { dirname, resolve } from 'node:path';
import type { InferredOptionTypes } from 'yargs';
import { MAX_SPEC_BYTES } from '../../input/parse-data.ts';
import { readInput } from '../../node/read-input.ts';
import { isDataFile } from '../../spec/read-data-file.ts';
import { readSpec } from '../../spec/read-spec.ts';
import type { Spec } from '../../spec/spec.ts';
import { specFields } from '../../spec/spec-text.ts';
import { valueFlag } from './command.ts';

const specFlag = (describe: string) => ({
  ...valueFlag(describe),
  group: 'In place of the file, or over it:',
});

export const SPEC_FLAGS = {
  name: specFlag("The design's name"),
  passband: specFlag('Such as 3.1-10.6GHz'),
  'return-loss': specFlag('Over the passband, such as 14dB'),
  stopband: { ...specFlag('Such as 0-1.6GHz or 12.5-24GHz; give it once for each'), array: true },
  rejection: specFlag('Over every stopband, such as 20dB'),
  substrate: specFlag('A name from "quasilump substrates", or a laminate file'),
  height: specFlag('Of the substrate, such as 0.508mm or 20mil'),
  copper: specFlag('Such as 18um or 1oz'),
  'eps-r': specFlag("Permittivity, in place of the laminate's design Dk"),
  'loss-tangent': specFlag("In place of the laminate's"),
  trace: specFlag('Narrowest trace, such as 0.15mm or 6mil'),
  gap: specFlag('Narrowest gap'),
  drill: specFlag('Smallest drill'),
  'annular-ring': specFlag('Narrowest ring around a via'),
  'max-length': specFlag('Of the filter, along its feeds'),
  'max-width': specFlag('Of the filter, across its feeds'),
  launch: specFlag("bare, a connector's name, or a connector file"),
} as const;

type SpecFlags = InferredOptionTypes<typeof SPEC_FLAGS>;

const given = (values: object) =>
  Object.fromEntries(Object.entries(values).filter(([, v]) => v !== undefined));

/** A path in a spec is relative to the spec, but one in a flag is relative to where it was typed. */
const fromHere = (name?: string) => (name && isDataFile(name) ? resolve(name) : name);

const overridesOf = (flags: SpecFlags) =>
  given({
    name: flags.name,
    passband: flags.passband,
    stopbands: flags.stopband,
    substrate: given({
      name: fromHere(flags.substrate),
      height: flags.height,
      copper: flags.copper,
      epsR: flags['eps-r'],
      lossTangent: flags['loss-tangent'],
    }),
    rules: given({
      trace: flags.trace,
      gap: flags.gap,
      drill: flags.drill,
      annularRing: flags['annular-ring'],
    }),
    maxSize: given({ length: flags['max-length'], width: flags['max-width'] }),
    launch: fromHere(flags.launch),
  });

/** The levels, for bands that may have come from a flag, the file or the defaults. */
function levelsOf({ 'return-loss': returnLoss, rejection, passband }: SpecFlags, spec: Spec) {
  const fields = specFields(spec);
  return given({
    passband: returnLoss && { ...(passband && fields.passband), returnLoss },
    stopbands: rejection && fields.stopbands.map((band) => ({ ...band, rejection })),
  });
}

/** The spec in a file, in flags, or in both. */
export function specFrom(flags: SpecFlags, path?: string): ReturnType<typeof readSpec> {
  const input = path === undefined ? undefined : readInput(path, MAX_SPEC_BYTES);
  const readFile = (named: string) => readInput(resolve(dirname(path ?? '.'), named), MAX_SPEC_BYTES);
  const overrides = overridesOf(flags);
  const { spec } = readSpec(input, { overrides, readFile });
  return readSpec(input, { overrides: { ...overrides, ...levelsOf(flags, spec) }, readFile });
}
