import fnv1a from '@sindresorhus/fnv1a';
import { layoutBoard } from '../layout/layout-board.ts';
import { isMapping } from '../spec/read-mapping.ts';
import type { Design } from './design.ts';

const withSortedKeys = (_key: string, value: unknown) =>
  isMapping(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/**
 * Changes with anything that a result depends on. The copper is part of it, since another version may lay
 * the same dimensions out differently. It catches edits, not forgery.
 */
export function fingerprint({ spec, dimensions }: Pick<Design, 'spec' | 'dimensions'>): string {
  const { copper, vias, ports } = layoutBoard(spec, dimensions);
  const text = JSON.stringify({ spec, dimensions, copper, vias, ports }, withSortedKeys);
  return fnv1a(text, { size: 64 }).toString(16).padStart(16, '0');
}
