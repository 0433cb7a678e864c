import { LAMINATES } from '../../spec/laminates.ts';
import { LAUNCH_NAMES, readConnector } from '../../spec/read-connector.ts';
import type { Spec } from '../../spec/spec.ts';
import { Check } from '../controls/choice.tsx';
import { editSpec, keepDimensions, refusal } from './edit-spec.ts';
import { editedFields, fieldAt, laminateEdits } from './edited-spec.ts';
import { SpecField, SpecSelect } from './spec-field.tsx';
import { Stopbands } from './stopbands.tsx';

const LAMINATE_OPTIONS = new Map(LAMINATES.map(({ name }) => [name, name]));
const LAUNCHES = LAUNCH_NAMES.map((name) => ({ name, connector: readConnector(name) }));
const LAUNCH_OPTIONS = new Map(
  LAUNCHES.map(({ name, connector }) => [
    name,
    connector ? `${name}, ${connector.mounting}-on` : 'Bare feeds',
  ]),
);

function launchName(launch: unknown): string {
  const stated = String(fieldAt(launch, 'name') ?? launch);
  return LAUNCHES.find(({ connector }) => connector?.name === stated)?.name ?? stated;
}

export function SpecForm({ spec }: { readonly spec: Spec }) {
  const fields = editedFields(refusal.value?.spec ?? spec, refusal.value?.edits ?? []);
  const field = (path: string, label: string, unit?: string, placeholder?: string) => (
    <SpecField {...{ fields, path, label, unit, placeholder }} />
  );
  return (
    <>
      <fieldset>{field('name', 'Name')}</fieldset>
      <fieldset class="band">
        <legend>Passband</legend>
        {field('passband.from', 'From', 'GHz')}
        {field('passband.to', 'To', 'GHz')}
        {field('passband.returnLoss', 'Return loss', 'dB')}
      </fieldset>
      <Stopbands spec={spec} fields={fields} />
      <fieldset>
        <legend>Substrate</legend>
        <SpecSelect
          path="substrate.name"
          label="Laminate"
          value={String(fieldAt(fields, 'substrate.name'))}
          options={LAMINATE_OPTIONS}
          onChoose={(name) => editSpec(...laminateEdits(name))}
        />
        {field('substrate.height', 'Height', 'mm')}
        {field('substrate.copper', 'Copper', 'um')}
        {field('substrate.epsR', 'Permittivity, εr', '')}
        {field('substrate.lossTangent', 'Loss tangent', '')}
        {field('substrate.roughness', 'Roughness', 'um')}
      </fieldset>
      <fieldset>
        <legend>Board</legend>
        {field('maxSize.length', 'Longest core', 'mm', 'any')}
        {field('maxSize.width', 'Widest core', 'mm', 'any')}
        <SpecSelect
          path="launch"
          label="Launch"
          value={launchName(fields.launch)}
          options={LAUNCH_OPTIONS}
          onChoose={(name) => editSpec(['launch', name])}
        />
      </fieldset>
      <fieldset>
        <legend>Design rules</legend>
        {field('rules.trace', 'Trace', 'mm')}
        {field('rules.gap', 'Gap', 'mm')}
        {field('rules.drill', 'Drill', 'mm')}
        {field('rules.annularRing', 'Annular ring', 'mm')}
      </fieldset>
      <fieldset>
        <legend>Tolerances, ±</legend>
        {field('tolerances.epsR', 'Permittivity', '')}
        {field('tolerances.height', 'Height', 'mm')}
        {field('tolerances.etch', 'Etch', 'mm')}
        {field('tolerances.registration', 'Registration', 'mm')}
        {field('tolerances.drillPosition', 'Drill position', 'mm')}
      </fieldset>
      <fieldset>
        <Check
          checked={keepDimensions.value}
          onChange={(on) => {
            keepDimensions.value = on;
          }}
        >
          Keep the dimensions when the spec changes
        </Check>
      </fieldset>
    </>
  );
}
