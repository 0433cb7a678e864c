import type { Spec } from '../../spec/spec.ts';
import { specFields } from '../../spec/spec-fields.ts';

export const sameSpec = (one: Spec, other: Spec): boolean =>
  JSON.stringify(specFields(one)) === JSON.stringify(specFields(other));
