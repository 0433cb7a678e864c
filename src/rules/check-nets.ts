import type { DimensionName } from '../circuits/section/dimensions.ts';
import { along, pieceAt } from '../geometry/plane-geometry.ts';
import { intersect, ringsOf } from '../geometry/polygons.ts';
import type { Point, Polygon } from '../geometry/shapes.ts';
import type { Board, Side } from '../layout/board.ts';
import { type Breach, changeAdvice, placeOf } from './breach.ts';

const STUBS: readonly DimensionName[] = ['stubRiseMm', 'stubSpacingMm', 'stubShiftMm'];

const joined = (one?: Polygon, other?: Polygon) => one !== undefined && one === other;

/** Shorts and opens: the copper must be wired as the circuit is. */
export function checkNets({ copper, vias, ports, parts }: Board): Breach[] {
  const breaches: Breach[] = [];
  const need = (holds: boolean, fault: string, side: Side, at: Point, change: readonly DimensionName[]) => {
    const message = `${fault} near ${placeOf(at)}. ${changeAdvice(change)}`;
    if (!holds) breaches.push({ message, side, at: { xMm: at.xMm, yMm: at.yMm } });
  };
  const centreOf = (name: string) => {
    const corners = parts.find((part) => part.name === name)?.corners ?? [];
    return along({ from: corners[0], to: corners[2] }, 0.5);
  };
  const on = (side: Side, at: Point) => pieceAt(copper[side], at);
  const feeds = ports.map((port) => on('top', port));
  const ground = on('bottom', ports[0]);
  const [plateAt, islandAt] = [centreOf('plate'), centreOf('island')];
  const island = on('bottom', islandAt);

  const bridged = joined(feeds[0], feeds[1]);
  need(!bridged, 'Short: top copper joins the plate to the output side', 'top', plateAt, [
    'cpwLengthMm',
    'plateRiseMm',
    ...STUBS,
  ]);
  need(joined(feeds[0], on('top', plateAt)), 'Open: the input line misses the plate', 'top', plateAt, [
    'plateRiseMm',
    'plateWidthMm',
  ]);
  need(joined(ground, on('bottom', ports[1])), 'Open: the ground is cut in two', 'bottom', islandAt, [
    'slotSideGapMm',
    'cpwSlotWidthMm',
  ]);
  need(!joined(island, ground), 'Short: the island touches the ground', 'bottom', islandAt, [
    'cpwSlotWidthMm',
    'cpwWidthMm',
    'cpwEndGapMm',
    ...STUBS,
  ]);
  const overlap = feeds[0] && island ? intersect(ringsOf([feeds[0]]), ringsOf([island])) : [];
  need(overlap.length > 0, "Open: none of port 1's copper lies over the island", 'top', plateAt, [
    'plateRiseMm',
    'plateWidthMm',
    'islandWidthMm',
  ]);
  for (const feed of new Set(feeds))
    for (const [at] of feed?.holes ?? [])
      need(false, 'Short: top copper closes a loop', 'top', at, ['plateRiseMm', ...STUBS]);

  const wiring: Record<
    string,
    { port: number; below: 'ground' | 'island'; change: readonly DimensionName[] }
  > = {
    leftStubVia: { port: 0, below: 'ground', change: [...STUBS, 'slotSideGapMm'] },
    rightStubVia: { port: 1, below: 'ground', change: [...STUBS, 'slotSideGapMm'] },
    transitionVia: { port: 1, below: 'island', change: ['plateRiseMm', 'plateWidthMm', 'islandWidthMm'] },
  };
  for (const via of vias) {
    const wanted = wiring[via.name];
    if (!wanted) {
      need(!feeds.includes(on('top', via)), `Short: ${via.name} grounds a feed`, 'top', via, []);
      continue;
    }
    const { port, below, change } = wanted;
    need(
      joined(on('top', via), feeds[port]),
      `Open: ${via.name} does not reach port ${port + 1}`,
      'top',
      via,
      change,
    );
    need(
      joined(on('bottom', via), { ground, island }[below]),
      `Open: ${via.name} does not reach the ${below}`,
      'bottom',
      via,
      change,
    );
  }
  return breaches;
}
