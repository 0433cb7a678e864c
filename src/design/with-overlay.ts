import { assess } from '../network/assess.ts';
import type { Response } from '../network/response.ts';
import { thin } from '../network/thin.ts';
import type { Spec } from '../spec/spec.ts';
import type { Design } from './design.ts';

/** More than a band needs to count as covered. */
const STEPS_PER_BAND = 32;

/** The frequencies that decide a comparison, so that a thinned result is judged as the whole file was. */
function decisiveGhz(spec: Spec, response: Response): number[] {
  const { lines, figures } = assess(spec, response);
  const inBands = lines.flatMap(({ fromGhz, toGhz, worst }) => [
    worst?.atGhz,
    ...Array.from(
      { length: STEPS_PER_BAND + 1 },
      (_, step) => fromGhz + ((toGhz - fromGhz) * step) / STEPS_PER_BAND,
    ),
  ]);
  return [...inBands, figures.low3dbGhz, figures.high3dbGhz].filter((ghz) => ghz !== undefined);
}

/** The design with a result to plot over its own. That changes neither its verdict nor its board. */
export function withOverlay(design: Design, fileName: string, response: Response): Design {
  return { ...design, overlay: { fileName, response: thin(response, decisiveGhz(design.spec, response)) } };
}
