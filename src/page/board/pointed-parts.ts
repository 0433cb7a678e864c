import type { Board, Part } from '../../layout/board.ts';

/** What the user points at: copper, a symbol in the schematic, or a dimension's field. */
export type Pointer =
  { readonly part: string } | { readonly element: string } | { readonly dimension: string };

/** The parts that a pointer means. */
export function pointedParts({ parts }: Board, pointer: Pointer | undefined): Part[] {
  if (!pointer) return [];
  if ('element' in pointer) return parts.filter(({ element }) => element === pointer.element);
  if ('dimension' in pointer) return parts.filter(({ dimensions }) => dimensions.includes(pointer.dimension));
  // A folded stub is several parts under one label.
  const named = parts.find(({ name }) => name === pointer.part);
  return parts.filter(({ label, side }) => label === named?.label && side === named.side);
}
