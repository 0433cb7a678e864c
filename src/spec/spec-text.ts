import { Document, visit } from 'yaml';
import type { Spec } from './spec.ts';
import { specFields } from './spec-fields.ts';

/** YAML that reads back to the same spec, whatever the defaults and the laminates' data are by then. */
export function specText(spec: Spec): string {
  const document = new Document(specFields(spec), { aliasDuplicateObjects: false });
  visit(document, {
    Map(key, band) {
      if (typeof key === 'number') band.flow = true;
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string' && /[^ -~]/.test(scalar.value)) scalar.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}
