import type { Lengths } from '../base/geometry/formula.ts';
import { InputError, quote } from '../base/input/input-error.ts';
import { fold, suggest } from '../base/input/suggest.ts';
import type { Dimension } from '../circuits/common/circuit.ts';
import type { Design } from './design.ts';
import { circuitOf, withSimulation } from './design.ts';
import { keptOverlay } from './fingerprint.ts';

/** Larger than any panel that a fab would make. */
const LONGEST_MM = 500;
/** The Gerbers' resolution: a smaller change leaves the board as it was. */
const NO_CHANGE_MM = 5e-7;

/** A dimension's name without its case or unit, since other tools change both. */
const stem = (name: string) => fold(name).replace(/mm$/, '');

function dimensionNamed(dimensions: readonly Dimension[], typed: string): Dimension {
  const found = dimensions.find(({ name }) => stem(name) === stem(typed));
  if (found) return found;
  const names = dimensions.map(({ name }) => name);
  const near = suggest(`${stem(typed)}Mm`, names);
  const wayOut = near ? `Did you mean ${near}?` : `The dimensions are ${names.join(', ')}.`;
  throw new InputError(`There is no dimension named ${quote(typed)}. ${wayOut}`);
}

function checkLength({ name, signed }: Dimension, lengthMm: number): void {
  if (Number.isFinite(lengthMm) && Math.abs(lengthMm) <= LONGEST_MM && (signed || lengthMm > 0)) return;
  const given = Number.isFinite(lengthMm) ? `${lengthMm} mm` : 'not a finite number';
  const range = signed ? `from -${LONGEST_MM} to ${LONGEST_MM} mm` : `above 0 and up to ${LONGEST_MM} mm`;
  throw new InputError(`${name} is ${given}. Give a length ${range}.`);
}

const isSame = (oneMm: number, otherMm: number) => Math.abs(oneMm - otherMm) < NO_CHANGE_MM;

/** A design as it was when it was last verified, if it has been edited since. */
export function backToVerified(design: Design): Design {
  if (!design.lastVerified) return design;
  const { dimensions, simulation, yield: report } = design.lastVerified;
  return withSimulation({ ...design, dimensions }, simulation, report);
}

/** The same design with other dimensions. Its results move to `lastVerified`, and return if the edit is undone. */
export function movedTo(design: Design, dimensions: Lengths): Design {
  const { simulation, yield: report, ...rest } = design;
  const lastVerified = simulation
    ? { dimensions: design.dimensions, simulation, ...(report && { yield: report }) }
    : design.lastVerified;
  const moved: Design = { ...rest, dimensions, verdict: 'unverified', ...(lastVerified && { lastVerified }) };
  const isBack =
    lastVerified &&
    Object.keys(dimensions).every((name) => isSame(dimensions[name], lastVerified.dimensions[name]));
  return isBack ? backToVerified(moved) : moved;
}

/** Changes dimensions by name. The design is unverified until they are put back. Rules are not checked. */
export function withDimensions(design: Design, changes: Readonly<Record<string, number>>): Design {
  const wanted = new Map<string, number>();
  for (const [typed, lengthMm] of Object.entries(changes)) {
    const dimension = dimensionNamed(circuitOf(design).dimensions, typed);
    checkLength(dimension, lengthMm);
    const { name } = dimension;
    const earlierMm = wanted.get(name) ?? lengthMm;
    if (earlierMm !== lengthMm)
      throw new InputError(`${name} is given twice, as ${earlierMm} mm and ${lengthMm} mm. Keep one.`);
    wanted.set(name, lengthMm);
  }
  const { dimensions } = design;
  const changed = [...wanted].filter(([name, lengthMm]) => !isSame(lengthMm, dimensions[name]));
  if (changed.length === 0) return design;
  return movedTo({ ...design, ...keptOverlay(design) }, { ...dimensions, ...Object.fromEntries(changed) });
}
