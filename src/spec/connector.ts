/** An end-launch connector, as far as the board must fit it. */
export interface Connector {
  /** Maker, part and kind, as the fabrication notes give them. */
  readonly name: string;
  readonly mounting: 'clamp' | 'solder';
  readonly maxFrequencyGhz?: number;
  /** Along the board's edge. */
  readonly bodyWidthMm: number;
  /** How far the body or its legs reach onto the board. */
  readonly bodyLengthMm: number;
  readonly pinWidthMm: number;
  /** Across the insulator that faces the board. The CPW's two grounds aim to lie this far apart. */
  readonly dielectricMm: number;
  /** From the board's end to the copper. */
  readonly setbackMm: number;
  /** The finished boards that it grips. */
  readonly minBoardMm?: number;
  readonly maxBoardMm?: number;
  /** Two unplated holes, one each side of the pin. */
  readonly holes?: { readonly drillMm: number; readonly spacingMm: number; readonly fromEdgeMm: number };
  /** True until the figures have been checked against the maker's drawing. */
  readonly secondHand: boolean;
  readonly sources: readonly string[];
}
