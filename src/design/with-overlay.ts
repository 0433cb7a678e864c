import type { Response } from '../network/response.ts';
import { thin } from '../network/thin.ts';
import type { Design } from './design.ts';

/** The design with a result to plot over its own. That changes neither its verdict nor its board. */
export function withOverlay(design: Design, fileName: string, response: Response): Design {
  // A segmented sweep can repeat a frequency, which a plot cannot.
  const rising = thin(response).filter(
    (point, index, all) => point.frequencyGhz !== all[index - 1]?.frequencyGhz,
  );
  return { ...design, overlay: { fileName, response: rising } };
}
