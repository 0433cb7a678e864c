import { isOpen } from './bands.ts';
import type { Fab } from './fabs.ts';
import type { Spec, Stopband } from './spec.ts';
import { specFields, stopbandFields } from './spec-text.ts';
import type { TypedSpec } from './typed-spec.ts';

type Values = Readonly<Record<string, unknown>>;

/** Lines that say what was filled in. `stopbands` are in the order in which they were typed. */
export function defaultLines(
  typed: TypedSpec,
  spec: Spec,
  stopbands: readonly Stopband[],
  fab: Fab | undefined,
): string[] {
  const fields = specFields(spec);
  const { name, height, copper, ...material } = fields.substrate;
  const { registration, drillPosition } = fields.tolerances;
  const assumed = Object.entries({ registration, drillPosition }).filter(
    ([key]) => !(key in (fab?.tolerances ?? {})),
  );
  const chosen = { ...typed.substrate, name: typed.substrate.name ?? typed.substrate.file };
  return [
    ...(typed.name === undefined ? [`name: ${spec.name}`] : []),
    ...passbandLines(typed.passband, spec),
    ...stopbands.flatMap((band, i) =>
      filledIn(`stopbands[${i}]`, closed(typed.stopbands?.[i] ?? {}), stopbandFields(band)),
    ),
    ...filledIn('substrate', chosen, { name, height, copper }),
    ...filledIn('substrate', chosen, material),
    ...filledIn('rules', typed.rules, fields.rules),
    ...filledIn('tolerances', { ...typed.tolerances, ...Object.fromEntries(assumed) }, fields.tolerances),
    ...filledIn('tolerances', typed.tolerances, Object.fromEntries(assumed)).map(
      (line) => `${line} (assumed)`,
    ),
    ...(typed.launch === undefined ? ['launch: bare'] : []),
  ];
}

/** A band's typed values, less an upper edge that says there is none. */
const closed = (band: Values): Values => (isOpen(band.to) ? { ...band, to: undefined } : band);

function passbandLines(typed: TypedSpec['passband'], spec: Spec): string[] {
  const { from, to, returnLoss } = specFields(spec).passband;
  const isLowPass = spec.passband.fromGhz === 0;
  const isHighPass = typed.from !== undefined && isOpen(typed.to);
  return [
    ...(isHighPass ? [`passband: to ${to} (a high-pass filter, which is checked no higher)`] : []),
    ...filledIn('passband', typed, {
      from: isLowPass ? 'DC (a low-pass filter)' : from,
      ...(!isHighPass && { to }),
      returnLoss: typed.vswr === undefined ? returnLoss : `${returnLoss} (from the vswr)`,
    }),
  ];
}

function filledIn(field: string, typed: Values, values: Values): string[] {
  const filled = Object.entries(values).filter(([key]) => typed[key] === undefined);
  return filled.length === 0
    ? []
    : [`${field}: ${filled.map(([key, value]) => `${key} ${value}`).join(', ')}`];
}
