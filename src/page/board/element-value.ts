import type { Elements } from '../../circuit/netlist.ts';

/** Where the method has one zero, the right-hand arm equals the left-hand one. */
const TWINS: Partial<Record<string, string>> = { L4: 'L3', C3: 'C1' };

/** Such as "2.65 nH"; undefined for an element that this circuit does not have. */
export function elementValue({ inductorsNh, capacitorsPf }: Elements, name: string): string | undefined {
  const values: Partial<Record<string, number>> = { ...inductorsNh, ...capacitorsPf };
  const value = values[name] ?? values[TWINS[name] ?? name];
  return value === undefined ? undefined : `${value.toPrecision(3)} ${name.startsWith('L') ? 'nH' : 'pF'}`;
}
