import { power } from './complex.ts';
import type { Response } from './response.ts';
import { parseTouchstone } from './touchstone/parse-touchstone.ts';
import { renormalise } from './touchstone/renormalise.ts';
import { lineError } from './touchstone/source-lines.ts';

export { MOST_TOUCHSTONE_BYTES } from './touchstone/source-lines.ts';

/** A two-port Touchstone 1 or 2 file, as S-parameters against 50 Ω. */
export function readTouchstone(bytes: Uint8Array): Response {
  const { parameter, points } = parseTouchstone(bytes);
  return points.map((point) => {
    const scattering = renormalise(parameter, point, point.referenceOhms);
    if (!Object.values(scattering).every((value) => Number.isFinite(power(value)))) {
      throw lineError(
        { number: point.lineNumber },
        'these values have no S-parameters at 50 Ω. Export S at 50 Ω.',
      );
    }
    return { frequencyGhz: point.frequencyGhz, ...scattering };
  });
}
