import type { Substrate } from '../spec/spec.ts';
import type { Formula, Lengths } from './formula.ts';

export type Side = 'top' | 'bottom';

export const SIDES: readonly Side[] = ['top', 'bottom'];

/** Seen from above, on both sides of the board. Coordinates may be negative. */
export interface Point<T = number> {
  readonly xMm: T;
  readonly yMm: T;
}

export interface Box<T = number> {
  readonly leftMm: T;
  readonly rightMm: T;
  readonly bottomMm: T;
  readonly topMm: T;
}

/** The corners of a closed outline. */
export type Ring = readonly Point[];

/** One piece of copper. The outline runs anticlockwise and holes clockwise; no point is repeated. */
export interface Polygon {
  readonly outline: Ring;
  readonly holes: readonly Ring[];
}

export interface Hole<T = number> extends Point<T> {
  readonly drillMm: number;
}

/** A plated hole. Its square pad is already part of the copper on both sides. */
export interface Via<T = number> extends Hole<T> {
  readonly name: string;
  readonly padMm: number;
}

/** A reference plane across a feed that runs along x. */
export interface Port<T = number> extends Point<T> {
  readonly widthMm: number;
}

/** A named shape. A side's copper is its ground, less its slots, plus its traces. */
export interface Part<T = number> {
  /** A camel-case identifier, unique on the board. */
  readonly name: string;
  /** What a reader would call it. */
  readonly label: string;
  readonly side: Side;
  readonly role: 'ground' | 'slot' | 'trace';
  /** The circuit element that it builds, such as "L1". */
  readonly element?: string;
  /** The dimensions that size it. */
  readonly dimensions: readonly string[];
  /** Anticlockwise. */
  readonly corners: readonly Point<T>[];
}

/** Everything that is drawn, in numbers or in formulas. */
interface Shapes<T> {
  readonly outline: Box<T>;
  /** Around the filter itself: all copper and slots but the plain feeds. */
  readonly core: Box<T>;
  readonly parts: readonly Part<T>[];
  readonly vias: readonly Via<T>[];
  /** Not plated. */
  readonly mountingHoles: readonly Hole<T>[];
  /** Left, then right. */
  readonly ports: readonly [Port<T>, Port<T>];
  readonly maskOpenings: Readonly<Record<Side, readonly Box<T>[]>>;
  /** Room for the top legend, on mask and clear of the RF copper. */
  readonly legendArea: Box<T>;
}

export type Drawing = Shapes<Formula>;

/** What the fields depend on. */
export interface Structure {
  readonly substrate: Substrate;
  /** Merged: no two pieces on a side touch. */
  readonly copper: Readonly<Record<Side, readonly Polygon[]>>;
  readonly vias: readonly Hole[];
  readonly ports: readonly [Port, Port];
}

/** The only geometry. Every exporter, the page, the rule check and the solver read it. */
export interface Board extends Shapes<number>, Omit<Structure, 'vias' | 'ports'> {
  /** The user's own text: escape it wherever it is written. */
  readonly name: string;
  readonly dimensions: Lengths;
  /** The same shapes as formulas of `dimensions`. */
  readonly drawing: Drawing;
}
