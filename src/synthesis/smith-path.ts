import { clamp } from '../network/clamp.ts';
import { add, type Complex, complex, div, ONE, sub } from '../network/complex.ts';
import { SYSTEM_OHMS } from '../network/response.ts';
import { type Arms, arms, divided, type Quotient } from './arms.ts';
import type { Elements } from './elements.ts';

/** How one arm of the π moves the reflection coefficient. */
export interface SmithArc {
  readonly arm: keyof Arms;
  /** The arm's normalised susceptance b, or for the series arm its reactance x. */
  readonly value: number;
  readonly points: readonly Complex[];
}

const STEPS = 48;

/** Stands in for an infinite arm, and cannot be told from it on a chart. */
const LARGEST_VALUE = 1e6;

const bounded = (arm: Quotient): number => clamp(divided(arm), -LARGEST_VALUE, LARGEST_VALUE);

/** Evenly spaced points of the circle on which an immittance moves as its imaginary part grows by `value`. */
function slide(start: Complex, value: number): Complex[] {
  const radius = 1 + start.re;
  const [from, to] = [Math.atan(start.im / radius), Math.atan((start.im + value) / radius)];
  return Array.from({ length: STEPS + 1 }, (_, step) =>
    complex(start.re, radius * Math.tan(from + ((to - from) * step) / STEPS)),
  );
}

const ofImpedance = (z: Complex): Complex => div(sub(z, ONE), add(z, ONE));

const ofAdmittance = (y: Complex): Complex => div(sub(ONE, y), add(ONE, y));

/** The path from the load at the chart's centre through the right, series and left arms. It ends on S11. */
export function smithPath(elements: Elements, frequencyGhz: number): readonly SmithArc[] {
  const { right, series, left } = arms(elements, frequencyGhz, SYSTEM_OHMS);
  const [rightB, x, leftB] = [right, series, left].map(bounded);
  const afterRight = div(ONE, complex(1, rightB));
  const afterSeries = div(ONE, add(afterRight, complex(0, x)));
  return [
    { arm: 'right', value: rightB, points: slide(ONE, rightB).map(ofAdmittance) },
    { arm: 'series', value: x, points: slide(afterRight, x).map(ofImpedance) },
    { arm: 'left', value: leftB, points: slide(afterSeries, leftB).map(ofAdmittance) },
  ];
}
