import { LIGHT_MM_PER_NS } from './constants.ts';

/** A uniform line at one frequency. */
export interface LineModel {
  readonly impedanceOhms: number;
  readonly effectivePermittivity: number;
  readonly lossNpPerMm: number;
}

export type LosslessLine = Omit<LineModel, 'lossNpPerMm'>;

export const capacitancePfPerMm = (line: LosslessLine): number =>
  (1000 * Math.sqrt(line.effectivePermittivity)) / (LIGHT_MM_PER_NS * line.impedanceOhms);

export const inductanceNhPerMm = (line: LosslessLine): number =>
  (line.impedanceOhms * Math.sqrt(line.effectivePermittivity)) / LIGHT_MM_PER_NS;
