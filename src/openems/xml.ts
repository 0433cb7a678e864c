import type { Point } from '../layout/board.ts';
import { decimal } from '../words/decimal.ts';

type Attributes = Readonly<Record<string, string | number>>;
type Span = readonly [fromMm: number, toMm: number];

/** Nothing is escaped: a model holds only numbers and our own words. */
export function element(tag: string, attributes: Attributes, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${typeof value === 'number' ? decimal(value) : value}"`,
  );
  const opening = `<${tag}${pairs.join('')}`;
  return children.length === 0 ? `${opening}/>` : [`${opening}>`, ...children, `</${tag}>`].join('\n');
}

export const box = (xs: Span, ys: Span, zs: Span): string =>
  element(
    'Box',
    { Priority: 0 },
    [0, 1].map((end) => element(`P${end + 1}`, { X: xs[end], Y: ys[end], Z: zs[end] })),
  );

/** Where two shapes overlap, the one of higher priority counts. */
export const prism = (ring: readonly Point[], [fromMm, toMm]: Span, priority: number): string =>
  element(
    'LinPoly',
    { Priority: priority, NormDir: 2, Elevation: fromMm, Length: toMm - fromMm },
    ring.map(({ xMm, yMm }) => element('Vertex', { X1: xMm, X2: yMm })),
  );

/** A material, source or probe, with the shapes that it fills. */
export const property = (tag: string, attributes: Attributes, shapes: string[], ...more: string[]): string =>
  element(tag, attributes, [element('Primitives', {}, shapes), ...more]);
