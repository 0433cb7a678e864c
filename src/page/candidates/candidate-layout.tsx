import { ringsOf } from '../../base/geometry/polygons.ts';
import { boxCorners } from '../../base/geometry/shapes.ts';
import type { Board } from '../../board/layout/board.ts';
import { ringsPath } from '../board/flat-side.tsx';

/** The piece of board that every picture shows. Equal frames in equal cards make one scale. */
export interface Frame {
  readonly lengthMm: number;
  readonly widthMm: number;
}

/** Room for the start of the feeds. */
const SPARE = 1.2;

export const frameFor = (boards: readonly Board[]): Frame => ({
  lengthMm: SPARE * Math.max(...boards.map(({ core }) => core.rightMm - core.leftMm)),
  widthMm: SPARE * Math.max(...boards.map(({ core }) => core.topMm - core.bottomMm)),
});

/** The top copper around the filter, and in dashes any part of it that lies beneath. */
export function CandidateLayout({ board, frame }: { readonly board: Board; readonly frame: Frame }) {
  const { core, outline, copper, parts, vias } = board;
  const { lengthMm, widthMm } = frame;
  const corner = [(core.leftMm + core.rightMm - lengthMm) / 2, -(core.bottomMm + core.topMm + widthMm) / 2];
  const beneath = parts.filter(({ side, element }) => side !== 'top' && element !== undefined);
  return (
    <svg class="flat-side" viewBox={[...corner, lengthMm, widthMm].join(' ')} role="img" aria-label="Layout">
      <path class="laminate" d={ringsPath([boxCorners(outline)])} />
      <path class="copper" d={ringsPath(ringsOf(copper.top))} />
      <path class="beneath" d={ringsPath(beneath.map(({ corners }) => corners))} />
      {vias.map(({ xMm, yMm, drillMm }) => (
        <circle key={`${xMm} ${yMm}`} class="hole" cx={xMm} cy={-yMm} r={drillMm / 2} />
      ))}
    </svg>
  );
}
