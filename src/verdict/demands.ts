import { short } from '../text/numbers.ts';
import type { SpecLine } from './assess.ts';

/** Such as "return loss, 3.1–10.6 GHz" or "rejection, up to 1.6 GHz". */
export function describeLine({ kind, fromGhz, toGhz }: Pick<SpecLine, 'kind' | 'fromGhz' | 'toGhz'>): string {
  return `${kind}, ${fromGhz > 0 ? `${short(fromGhz, 6)}–` : 'up to '}${short(toGhz, 6)} GHz`;
}
