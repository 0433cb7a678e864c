import { complex, div } from '../network/complex.ts';
import { type Response, type Scattering, SYSTEM_OHMS } from '../network/response.ts';
import { type Arms, arms } from './arms.ts';
import type { Elements } from './elements.ts';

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
