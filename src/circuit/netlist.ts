import { type Arms, arms, divided, type Quotient } from '../circuits/section/synthesis-report.ts';
import { add, type Complex, complex, div, ONE, sub } from '../maths/complex.ts';
import { clamp } from '../maths/numerics.ts';
import { type Response, type Scattering, SYSTEM_OHMS } from '../network/response.ts';

/** The lumped circuit. L3 and L4 are absent where the method has no zeros. */
export interface Elements {
  readonly inductorsNh: {
    readonly L1: number;
    readonly L2: number;
    readonly L3?: number;
    readonly L4?: number;
  };
  /** Without C3, the right-hand shunt arm equals the left-hand one. */
  readonly capacitorsPf: { readonly C1: number; readonly C2: number; readonly C3?: number };
}

function scatter({ left, series, right }: Arms): Scattering {
  // The π's chain matrix [a, jb; jc, d], times the product of the arms' denominators.
  const a = left.under * (right.under * series.under - series.over * right.over);
  const b = series.over * left.under * right.under;
  const c =
    (left.over * right.under + right.over * left.under) * series.under - series.over * left.over * right.over;
  const d = right.under * (left.under * series.under - series.over * left.over);
  const total = complex(a + d, b + c);
  const s21 = div(complex(2 * left.under * series.under * right.under), total);
  return { s11: div(complex(a - d, b - c), total), s21, s12: s21, s22: div(complex(d - a, b - c), total) };
}

/** The ideal, lossless circuit's S-parameters. They are finite at DC and on a transmission zero. */
export function lumpedResponse(
  elements: Elements,
  frequenciesGhz: readonly number[],
  z0Ohms = SYSTEM_OHMS,
): Response {
  return frequenciesGhz.map((frequencyGhz) => ({
    frequencyGhz,
    ...scatter(arms(elements, frequencyGhz, z0Ohms)),
  }));
}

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
