import { BufferGeometry, Float32BufferAttribute, ShapeUtils, Vector2 } from 'three';
import type { Polygon } from '../../layout/board.ts';

/**
 * Polygons between two heights, as flat-shaded faces and as the lines around them.
 * three's own ExtrudeGeometry and EdgesGeometry are too slow for an edit on a board with a via fence.
 */
export function prism(polygons: readonly Polygon[], fromMm: number, toMm: number) {
  const positions: number[] = [];
  const triangles: number[] = [];
  const lines: number[] = [];
  // Each corner is two vertices: the lower one at an even index, and the upper one after it.
  for (const { outline, holes } of polygons) {
    const rings = [outline, ...holes].map((ring) => ring.map(({ xMm, yMm }) => new Vector2(xMm, yMm)));
    const base = positions.length / 3;
    for (const corners of ShapeUtils.triangulateShape(rings[0], rings.slice(1))) {
      const [a, b, c] = corners.map((corner) => base + 2 * corner);
      triangles.push(c, b, a, a + 1, b + 1, c + 1);
    }
    for (const ring of rings) {
      const first = positions.length / 3;
      ring.forEach(({ x, y }, i) => {
        const [from, to] = [first + 2 * i, first + 2 * ((i + 1) % ring.length)];
        positions.push(x, y, fromMm, x, y, toMm);
        triangles.push(from, to, to + 1, from, to + 1, from + 1);
        lines.push(from, to, from + 1, to + 1);
      });
    }
  }
  const position = new Float32BufferAttribute(positions, 3);
  const geometry = (index: number[]) =>
    new BufferGeometry().setAttribute('position', position).setIndex(index);
  return { faces: geometry(triangles), edges: geometry(lines) };
}
