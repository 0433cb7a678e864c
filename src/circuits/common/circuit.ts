// The interface of a circuit: all that the rest of the product knows of one.

import type { Lengths } from '../../base/geometry/formula.ts';
import type { Device } from '../../board/layout/layout-board.ts';
import type { SearchSpace } from '../../optimiser/search-space.ts';
import type { Response, Scattering } from '../../rf/network/response.ts';
import type { Spec } from '../../spec/spec.ts';
import type { LevelLine } from '../../spec/verdict/spec-line.ts';
import type { Elements, Netlist } from './netlist.ts';

export interface Dimension {
  /** A camel-case identifier that ends in "Mm". Users meet it in design.json, on the page and in HFSS. */
  readonly name: string;
  /** What it measures. */
  readonly label: string;
  /** What it belongs to, such as "resonators 1 and 5". By default, the elements whose copper it sizes. */
  readonly group?: string;
  /** Whether it may be zero or negative. */
  readonly signed?: boolean;
}

/** Which circuit a design is, as plain data. With the spec and the dimensions it fixes the copper, in every release. */
export interface Topology {
  /** A family's name. */
  readonly circuit: string;
  readonly order: number;
  /** One of the family's own variants. */
  readonly form?: string;
}

/** A board's response at its reference planes: quick, but only a guide. */
export type Model = (dimensions: Lengths) => (frequencyGhz: number) => Scattering;

type Sweep = (frequenciesGhz: readonly number[]) => Response;

/** One topology, built for one spec. */
export interface Circuit {
  /** Such as "seventh-order low-pass ladder". */
  readonly title: string;
  readonly dimensions: readonly Dimension[];
  readonly device: Device;
  readonly space: SearchSpace<Lengths>;
  readonly model: Model;
  /** The values of the ideal circuit. */
  synthesise(): Elements;
  netlist(elements: Elements): Netlist;
  /** The board to tune from. Throws an InputError if none satisfies the limits. */
  draft(): Lengths;
  /** The draft's margin, where the model is good enough to say. A poor draft is passed over for the next proposal. */
  outlookDb?(): number;
  /** More boards to tune from if that one misses, the most promising first. */
  otherStarts?(tried: Lengths): readonly Lengths[];
  /**
   * A space-mapping step: from a board's full-wave response, the dimensions that should give `wanted`, or by default
   * the ideal response. The tuner repeats it while the margin improves.
   */
  correct?(dimensions: Lengths, at: Sweep, wanted?: Sweep): Lengths | undefined;
  /** Advice on changes to the spec that would let this circuit meet a line that it misses. */
  easings?(line: LevelLine, response: Response): readonly string[];
}

export interface Proposal {
  readonly topology: Topology;
  /** Why this one: a clause that can follow "since". */
  readonly reason: string;
  /** Proposals of all families are tried in rising order of this. About the number of resonators, or of elements. */
  readonly rank: number;
  /** For a spec that cannot be met: a relaxed spec to design for instead, and a warning to show before tuning. */
  readonly eased?: { readonly spec: Spec; readonly warning: string };
}

/** What a circuit's folder exports. */
export interface Family {
  /** As a spec's `circuit` names it. */
  readonly name: string;
  /**
   * The topologies worth trying for a spec, which may fix `order`. Where the spec names this family, there is at
   * least one, or else an InputError says why not.
   */
  propose(spec: Spec): readonly Proposal[];
  /** Throws an InputError for a topology that the family does not have. */
  build(spec: Spec, topology: Topology): Circuit;
}
