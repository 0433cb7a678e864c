import { useState } from 'preact/hooks';
import { fixed } from '../../words/format.ts';

/** A slider over some frequencies, and which one it is at. It keeps to its frequency when the list changes. */
export function useFrequency(label: string, frequenciesGhz: readonly number[], startGhz: number) {
  const [chosenGhz = startGhz, choose] = useState<number>();
  const distances = frequenciesGhz.map((frequencyGhz) => Math.abs(frequencyGhz - chosenGhz));
  const index = distances.indexOf(Math.min(...distances));
  const text = `${fixed(frequenciesGhz[index], 2)} GHz`;
  const slider = (
    <div class="slider">
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        max={frequenciesGhz.length - 1}
        value={index}
        onInput={({ currentTarget }) => choose(frequenciesGhz[currentTarget.valueAsNumber])}
      />
      <output>{text}</output>
    </div>
  );
  return { index, slider };
}
