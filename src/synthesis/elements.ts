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
