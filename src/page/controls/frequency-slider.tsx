import { fixed } from '../format.ts';

interface Props {
  readonly label: string;
  readonly frequenciesGhz: readonly number[];
  readonly index: number;
  readonly onChoose: (frequencyGhz: number) => void;
}

export function FrequencySlider({ label, frequenciesGhz, index, onChoose }: Props) {
  const text = `${fixed(frequenciesGhz[index], 2)} GHz`;
  return (
    <div class="slider">
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        max={frequenciesGhz.length - 1}
        value={index}
        onInput={({ currentTarget }) => onChoose(frequenciesGhz[currentTarget.valueAsNumber])}
      />
      <output>{text}</output>
    </div>
  );
}

export const nearestIndex = (values: readonly number[], wanted: number): number =>
  values.reduce(
    (best, value, i) => (Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? i : best),
    0,
  );
