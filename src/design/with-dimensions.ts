import { DIMENSION_NAMES, type DimensionName, SIGNED_DIMENSIONS } from '../circuits/section/dimensions.ts';
import { InputError, quote } from '../input/input-error.ts';
import { fold, suggest } from '../input/suggest.ts';
import type { Design } from './design.ts';

/** Larger than any panel that a fab would make. */
const LONGEST_MM = 500;
/** The Gerbers' resolution: a smaller change leaves the board as it was. */
const NO_CHANGE_MM = 5e-7;

/** Other tools change the case of a name and drop its unit. */
const stem = (name: string) => fold(name).replace(/mm$/, '');

function dimensionNamed(typed: string): DimensionName {
  const name = DIMENSION_NAMES.find((each) => stem(each) === stem(typed));
  if (name) return name;
  const near = suggest(`${stem(typed)}Mm`, DIMENSION_NAMES);
  const wayOut = near ? `Did you mean ${near}?` : `The dimensions are ${DIMENSION_NAMES.join(', ')}.`;
  throw new InputError(`There is no dimension named ${quote(typed)}. ${wayOut}`);
}

function checkLength(name: DimensionName, lengthMm: number): void {
  const signed = SIGNED_DIMENSIONS.includes(name);
  if (Number.isFinite(lengthMm) && Math.abs(lengthMm) <= LONGEST_MM && (signed || lengthMm > 0)) return;
  const given = Number.isFinite(lengthMm) ? `${lengthMm} mm` : 'not a finite number';
  const range = signed ? `from -${LONGEST_MM} to ${LONGEST_MM} mm` : `above 0 and up to ${LONGEST_MM} mm`;
  throw new InputError(`${name} is ${given}. Give a length ${range}.`);
}

/** Changes dimensions by name, and drops the results that described the old board. Rules are not checked. */
export function withDimensions(design: Design, changes: Readonly<Record<string, number>>): Design {
  const wanted = new Map<DimensionName, number>();
  for (const [typed, lengthMm] of Object.entries(changes)) {
    const name = dimensionNamed(typed);
    checkLength(name, lengthMm);
    const earlierMm = wanted.get(name) ?? lengthMm;
    if (earlierMm !== lengthMm)
      throw new InputError(`${name} is given twice, as ${earlierMm} mm and ${lengthMm} mm. Keep one.`);
    wanted.set(name, lengthMm);
  }
  const { spec, elements, dimensions } = design;
  const changed = [...wanted].filter(
    ([name, lengthMm]) => Math.abs(lengthMm - dimensions[name]) >= NO_CHANGE_MM,
  );
  if (changed.length === 0) return design;
  return {
    spec,
    elements,
    dimensions: { ...dimensions, ...Object.fromEntries(changed) },
    verdict: 'unverified',
  };
}
