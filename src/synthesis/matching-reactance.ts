/** The thesis's matching criterion: the normalised series reactance x that matches a π with shunt arms b. */
export const matchingReactance = (b: number): number => (2 * b) / (1 + b * b);
