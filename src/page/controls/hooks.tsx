import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { ghzText } from './frequency-text.ts';

/** An element's size in pixels; zero until it is laid out. */
export function useSize(ref: RefObject<HTMLElement | null>) {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

/** A slider over some frequencies, and which one it is at. It keeps to its frequency when the list changes. */
export function useFrequency(label: string, frequenciesGhz: readonly number[], startGhz: number) {
  const [chosenGhz = startGhz, choose] = useState<number>();
  const distances = frequenciesGhz.map((frequencyGhz) => Math.abs(frequencyGhz - chosenGhz));
  const index = distances.indexOf(Math.min(...distances));
  const text = ghzText(frequenciesGhz[index]);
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
