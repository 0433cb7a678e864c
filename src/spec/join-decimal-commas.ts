import { type Document, isPair, isScalar, type Scalar, visit } from 'yaml';

/**
 * Between braces YAML ends a value at any comma, so `{ from: 3,1 GHz }` arrives as `from: 3` and a stray
 * key `1 GHz`. This puts such values together again, in place.
 */
export function joinDecimalCommas(document: Document, text: string): void {
  const join = (left: unknown, right: unknown): boolean => {
    if (!isPlain(left) || !isPlain(right) || !left.range || !right.range) return false;
    const [start, comma] = left.range;
    if (right.range[0] !== comma + 1 || !/^\d,\d$/.test(text.slice(comma - 1, comma + 2))) return false;
    left.source = text.slice(start, right.range[1]);
    left.value = left.source;
    left.range = [start, right.range[1], right.range[2]];
    return true;
  };
  visit(document, {
    Collection(_, collection) {
      if (!collection.flow) return;
      const kept: unknown[] = [];
      for (const item of collection.items) {
        const last = kept.at(-1);
        const stray = isPair(item) && item.value === null ? item.key : item;
        if (!join(isPair(last) ? last.value : last, stray)) kept.push(item);
      }
      collection.items = kept;
    },
  });
}

const isPlain = (node: unknown): node is Scalar => isScalar(node) && node.type === 'PLAIN';
