import type { Features } from './features.ts';

/** The cell size wanted at a place. */
export type Sizing = (atMm: number) => number;

/** No two chosen lines lie closer than this share of a cell, since the smallest cell sets the time step. */
const CLOSEST = 0.7;
/** An edge lies this share of a cell beyond its line, so that a small move does not carry it across. */
const SLACK = 0.12;

/** Lines just inside the copper's edges, with thin vias and the narrowest traces served first. */
export function anchorLines(
  features: Features,
  fixedMm: readonly number[],
  cellMm: number,
  biasMm: number,
): number[] {
  const lines = [...fixedMm];
  const room = (at: number) => Math.min(...lines.map((line) => Math.abs(line - at)));
  const offer = (at: number) => room(at) >= CLOSEST * cellMm && lines.push(at);
  const inset = biasMm + SLACK * cellMm;

  // A barrel that falls between the lines would act far thinner than it is.
  for (const { atMm, drillMm } of features.vias) if (drillMm < 2 * cellMm) offer(atMm);
  const traces = features.spans.filter((span) => span.copper && span.highMm - span.lowMm < 3 * cellMm);
  for (const { lowMm, highMm } of traces) {
    const [low, middle, high] = [lowMm + inset, (lowMm + highMm) / 2, highMm - inset];
    const needed = CLOSEST * cellMm - (high - low);
    if (needed <= 0) [low, high].forEach(offer);
    else if (needed < SLACK * cellMm) [low - needed / 1.99, high + needed / 1.99].forEach(offer);
    else offer(middle);
    // A trace with no line in it would not conduct.
    const [first, last] = [Math.min(low, middle), Math.max(high, middle)];
    if (!lines.some((line) => line >= first - 0.07 * cellMm && line <= last + 0.07 * cellMm)) {
      lines.push(room(first) > room(last) ? first : last);
    }
  }
  for (const { atMm } of features.vias) offer(atMm);
  const longestFirst = features.edges.toSorted((a, b) => b.toMm - b.fromMm - (a.toMm - a.fromMm));
  for (const edge of longestFirst) offer(edge.atMm + edge.inward * inset);
  return lines.sort((a, b) => a - b);
}

const SLICES = 64;

/** The anchors, in rising order, with lines between them at about the wanted spacing. */
export function fillLines(anchorsMm: readonly number[], sizing: Sizing): number[] {
  const lines = [anchorsMm[0]];
  for (const [n, end] of anchorsMm.slice(1).entries()) {
    const start = anchorsMm[n];
    // Slices crowd towards the ends, where the wanted size changes fastest.
    const places = Array.from(
      { length: SLICES + 1 },
      (_, s) => start + (end - start) * Math.sin((Math.PI * s) / SLICES / 2) ** 2,
    );
    const counts = [0];
    for (let s = 0; s < SLICES; s++) {
      counts.push(counts[s] + (places[s + 1] - places[s]) / sizing((places[s] + places[s + 1]) / 2));
    }
    const cells = Math.max(1, Math.round(counts[SLICES] + 0.05));
    for (let cell = 1, s = 0; cell < cells; cell++) {
      const count = (cell * counts[SLICES]) / cells;
      while (counts[s + 1] < count) s++;
      lines.push(
        places[s] + ((places[s + 1] - places[s]) * (count - counts[s])) / (counts[s + 1] - counts[s]),
      );
    }
    lines.push(end);
  }
  return lines;
}

export const widthsOf = (lines: readonly number[]): number[] =>
  lines.slice(1).map((line, n) => line - lines[n]);
