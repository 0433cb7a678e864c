import type { SpecLine } from './assessment.ts';

const figure = (value: number): number => Number(value.toPrecision(6));

/** Such as "return loss, 3.1–10.6 GHz" or "rejection, up to 1.6 GHz". */
export function describeLine({ kind, fromGhz, toGhz }: Pick<SpecLine, 'kind' | 'fromGhz' | 'toGhz'>): string {
  return `${kind}, ${fromGhz > 0 ? `${figure(fromGhz)}–` : 'up to '}${figure(toGhz)} GHz`;
}
