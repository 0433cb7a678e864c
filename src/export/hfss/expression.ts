import type { Formula, Linear } from '../../layout/formula.ts';
import { decimal } from '../../words/decimal.ts';

function written({ constantMm, terms }: Linear, variable: (name: string) => string, unit: string): string {
  const pieces = Object.entries(terms).map(([name, weight]) => ({
    weight,
    text: Math.abs(weight) === 1 ? variable(name) : `${Math.abs(weight)}*${variable(name)}`,
  }));
  const constant = decimal(Math.abs(constantMm));
  if (constant !== '0' || pieces.length === 0) pieces.push({ weight: constantMm, text: constant + unit });
  return pieces
    .map(({ weight, text }, i) => (i > 0 ? (weight < 0 ? ' - ' : ' + ') : weight < 0 ? '-' : '') + text)
    .join('');
}

function nested(formula: Formula, write: (each: Linear) => string): string {
  if (!('pick' in formula)) return write(formula);
  // HFSS's min and max take just two arguments.
  return formula.of.map(write).reduce((others, each) => `${formula.pick}(${others}, ${each})`);
}

/** For HFSS to evaluate. Every constant carries its unit, since a bare one would be metres. */
export const hfssExpression = (formula: Formula): string =>
  nested(formula, (each) => written(each, (name) => name, 'mm'));

/** For the script to evaluate, in millimetres, from the Python dictionary `table`. */
export const pythonExpression = (formula: Formula, table: string): string =>
  nested(formula, (each) => written(each, (name) => `${table}["${name}"]`, ''));
