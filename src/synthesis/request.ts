import { SYSTEM_OHMS } from '../network/response.ts';
import { InputError } from '../spec/input-error.ts';
import { inSeries } from '../words/phrases.ts';

const MEANINGS = {
  f1: 'the low matched frequency',
  f2: 'the middle matched frequency',
  f3: 'the high matched frequency',
  f4: 'the first transmission zero',
  f5: 'the second transmission zero',
} as const;

type FrequencyName = keyof typeof MEANINGS;

/** The frequencies that each method takes, in rising order. */
export const METHODS = {
  basic: ['f1', 'f3'],
  'one-zero': ['f1', 'f3', 'f4'],
  'mid-band': ['f1', 'f2', 'f4'],
  'two-zeros': ['f1', 'f2', 'f4', 'f5'],
} as const satisfies Record<string, readonly FrequencyName[]>;

export type Method = keyof typeof METHODS;

/** f1, f2 and f3 are the low, middle and high matched frequencies. f4 and f5 are transmission zeros. */
export interface SynthesisRequest extends Readonly<Partial<Record<`${FrequencyName}Ghz`, number>>> {
  readonly method: Method;
  /** 50 Ω if absent. */
  readonly z0Ohms?: number;
}

const [LEAST_GHZ, MOST_GHZ] = [1e-6, 1e3];
const [LEAST_OHMS, MOST_OHMS] = [0.1, 1e4];

function checkedGhz(request: SynthesisRequest, name: FrequencyName, takes: string): number {
  const ghz = request[`${name}Ghz`];
  if (ghz === undefined)
    throw new InputError(`${name} is missing: ${takes}. Give ${MEANINGS[name]} as ${name}.`);
  if (!(ghz >= LEAST_GHZ && ghz <= MOST_GHZ)) {
    throw new InputError(`${name} is ${ghz} GHz. Give a frequency from 1 kHz to ${MOST_GHZ} GHz.`);
  }
  return ghz;
}

/** The method's frequencies in rising order, and the system impedance. */
export function checkRequest(request: SynthesisRequest): { frequenciesGhz: number[]; z0Ohms: number } {
  const { method, z0Ohms = SYSTEM_OHMS } = request;
  if (!Object.hasOwn(METHODS, method)) {
    throw new InputError(
      `method is ${JSON.stringify(method)}. Choose one of ${Object.keys(METHODS).join(', ')}.`,
    );
  }
  if (!(z0Ohms >= LEAST_OHMS && z0Ohms <= MOST_OHMS)) {
    throw new InputError(`z0 is ${z0Ohms} Ω. Give an impedance from ${LEAST_OHMS} to ${MOST_OHMS} Ω.`);
  }
  const names: readonly FrequencyName[] = METHODS[method];
  const takes = `method ${method} takes ${inSeries(names, 'and')}`;
  const frequenciesGhz = names.map((name) => checkedGhz(request, name, takes));
  for (const name of Object.keys(MEANINGS) as FrequencyName[]) {
    const ghz = request[`${name}Ghz`];
    if (ghz !== undefined && !names.includes(name)) {
      throw new InputError(
        `${name} is ${ghz} GHz, but ${takes} only. Leave ${name} out, or choose another method.`,
      );
    }
  }
  const late = frequenciesGhz.findIndex((ghz, index) => index > 0 && ghz <= frequenciesGhz[index - 1]);
  if (late > 0) {
    throw new InputError(
      `${names[late]} is ${frequenciesGhz[late]} GHz, which is not above ${names[late - 1]} at ` +
        `${frequenciesGhz[late - 1]} GHz. Give them in the order ${names.join(' < ')}.`,
    );
  }
  return { frequenciesGhz, z0Ohms };
}
