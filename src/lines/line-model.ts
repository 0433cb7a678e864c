/** A uniform line at one frequency. */
export interface LineModel {
  readonly impedanceOhms: number;
  readonly effectivePermittivity: number;
  readonly lossNpPerMm: number;
}

export type LosslessLine = Omit<LineModel, 'lossNpPerMm'>;
