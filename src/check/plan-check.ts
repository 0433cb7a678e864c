// From a board as it was read to all that a solve needs. Nothing here runs the solver.

import { type Box, sizeText } from '../base/geometry/shapes.ts';
import { InputError } from '../base/input/input-error.ts';
import { ghz, mm, percentText, rounded } from '../base/text/numbers.ts';
import { LAND_INSIDE_MM, LAND_MM } from '../board/layout/clearances.ts';
import type { ImportedBoard } from '../import/common/imported-board.ts';
import { equivalentCore } from '../rf/lines/layers.ts';
import { bandText } from '../rf/network/response.ts';
import { runCost } from '../solver/solve.ts';
import { layersOf, type Spec } from '../spec/spec.ts';
import { sweepGhz } from '../spec/verdict/coverage.ts';
import { boardSpec } from './board-spec.ts';
import {
  areaMm2,
  cropped,
  extentOf,
  holds,
  middleOf,
  overlapMm2,
  padded,
  placeText,
} from './common/geometry.ts';
import type { CheckPlan, CheckRequest } from './common/plan.ts';
import { boardPicture } from './picture.ts';
import type { Site } from './ports/feeds.ts';
import { findPorts } from './ports/find-ports.ts';
import { cropRegion } from './region/crop-region.ts';
import { type Filter, filterIn, piecesOf } from './region/filter-copper.ts';
import { likelyPartWarnings } from './region/likely-parts.ts';
import { canOn, placeStructure } from './region/place-structure.ts';
import { type SortedCopper, sortCopper } from './region/sort-copper.ts';
import { settingsOf } from './solve-check.ts';
import { likelySweep, readSweep } from './sweep.ts';

function siteOf(board: ImportedBoard, spec: Spec): Site {
  return { board, over: (layer) => ({ ...spec.substrate, ...equivalentCore(layersOf(spec), layer + 1) }) };
}

/** The solver's mask is all or nothing. A smaller share of the other kind is not worth a word. */
const SLIGHT_SHARE = 0.05;

function maskOver(
  { topMaskOpenings }: ImportedBoard,
  { body }: Filter,
): { isCovered?: boolean; notes: string[] } {
  if (!topMaskOpenings) return { notes: [] };
  const open = overlapMm2(body, topMaskOpenings) / areaMm2(body);
  const isCovered = open < 0.5;
  const note = `Mask covers ${percentText(1 - open)} of the filter’s top copper, and is taken to cover ${isCovered ? 'all' : 'none'} of it.`;
  return { isCovered, notes: Math.min(open, 1 - open) > SLIGHT_SHARE ? [note] : [] };
}

const counted = (count: number, one: string, many: string) => (count === 1 ? `1 ${one}` : `${count} ${many}`);

/** What lies in the region, and is not solved as it is. */
function leftOut(board: ImportedBoard, sorted: SortedCopper, filter: Filter, region: Box): string[] {
  const kept = [...filter.nets, ...filter.passing];
  const seen = (net: SortedCopper['others'][number]) =>
    net.pieces.filter(({ layer }) => layer <= filter.reference);
  const dropped = sorted.others.filter((net) => !kept.includes(net) && cropped(seen(net), region).length > 0);
  const unplated = board.holes.filter((hole) => !hole.isPlated && holds(region, hole));
  return [
    ...(dropped.length > 0
      ? [
          `The region has ${counted(dropped.length, 'other track or pad, which is', 'other tracks or pads, which are')} left out as clear of the filter.`,
        ]
      : []),
    ...(unplated.length > 0
      ? [
          `The region has ${counted(unplated.length, 'unplated hole, which is', 'unplated holes, which are')} taken as laminate.`,
        ]
      : []),
    ...(board.topPaste
      ? []
      : ['The files have no paste layer, so no part is taken to be fitted between the ports.']),
  ];
}

function passingWarnings(board: ImportedBoard, { passing }: Filter, region: Box): string[] {
  if (passing.length === 0) return [];
  const places = passing.slice(0, 4).map((net) => {
    const inside = cropped(piecesOf([net]), region);
    return placeText(middleOf(extentOf(inside.length > 0 ? inside : net.pieces)), board.ySign);
  });
  return [
    `Copper of another circuit lies in the filter’s field, near ${places.join('; ')}. It is solved as bare copper that runs on past the region, without its parts or signals.`,
  ];
}

function requireAffordable(plan: CheckPlan): CheckPlan {
  const settings = settingsOf(plan);
  const { cells, steps, isWithinLimit } = runCost(plan.structure, settings);
  if (isWithinLimit) return plan;
  throw new InputError(
    `The region of ${sizeText(plan.region)} needs ${cells.toLocaleString('en')} cells of ${rounded(settings.cellMm, 3)} mm for about ` +
      `${steps.toLocaleString('en')} steps, up to ${ghz(settings.topGhz)}, which is past the solver’s limit. ` +
      'Put the ports nearer to the filter, end the sweep lower, or widen the narrowest trace or gap.',
  );
}

/** Throws a `StackupNeededError` or a `PortsNeededError` where the request must say more. */
export function planCheck(board: ImportedBoard, request: CheckRequest = {}): CheckPlan {
  if (board.copper.length < 2 || board.copper[0].length === 0)
    throw new InputError(
      'A filter needs top copper and a ground layer beneath it. Give the Gerber of every copper layer.',
    );
  const stated = boardSpec(board, request);
  const site = siteOf(board, stated.read({}).spec);
  const { ports, source } = findPorts(site, request);
  const sorted = sortCopper(board, ports);
  const filter = filterIn(site, sorted, ports);
  const mask = stated.isMaskGiven ? { notes: [] } : maskOver(board, filter);
  const { spec, defaults } = stated.read({ reference: filter.reference + 1, isCovered: mask.isCovered });
  const can = canOn(spec, sorted, filter, ports);
  const crop = cropRegion(site, sorted, filter, ports, can && padded(can, LAND_MM - LAND_INSIDE_MM));

  const { isJudged } = stated;
  const { sweepToGhz = 0 } = spec;
  const runOn = sweepToGhz > Math.max(...sweepGhz(spec)) ? { fromGhz: 0, toGhz: sweepToGhz } : undefined;
  const given = request.sweep === undefined ? runOn : readSweep(request.sweep, spec.substrate);
  const sweep = given ?? (isJudged ? undefined : likelySweep(filter.body, spec.substrate));
  const isMaskKnown = stated.isMaskGiven || board.topMaskOpenings !== undefined;
  const relevant = isJudged
    ? /^(passband|stopbands|substrate|stackup|mask|finish|tolerances)/
    : /^(substrate|stackup|mask|finish)/;
  return requireAffordable({
    name: request.name ?? 'board',
    spec: isJudged || !sweep ? spec : { ...spec, passband: { ...spec.passband, ...sweep } },
    isJudged,
    ...(sweep && { sweep }),
    ySign: board.ySign,
    ports,
    region: crop.region,
    structure: placeStructure(spec, crop, ports, can),
    leadsMm: crop.leadsMm,
    ...(request.design?.simulation && { designed: request.design.simulation.response }),
    read: [...board.read, `The stack-up is from ${stated.source}.`, `The ports are ${source}.`],
    assumed: [
      ...board.assumed,
      ...stated.assumed,
      ...mask.notes,
      ...(isMaskKnown
        ? []
        : [
            `The files have no top mask, so the filter is taken as ${spec.substrate.mask ? 'covered' : 'bare'}. --mask changes that.`,
          ]),
      ...leftOut(board, sorted, filter, crop.region),
      ...crop.leadsMm.flatMap((leadMm, n) =>
        leadMm > 0.01
          ? [
              `Port ${n + 1} lies inside the region, so its feed is run on for ${mm(Number(leadMm.toFixed(2)))}, and that length is taken out again.`,
            ]
          : [],
      ),
      ...(can ? ['The can is taken to stand around the filter’s clearing in the pour.'] : []),
      ...(sweep && !given
        ? [`The sweep is ${bandText(sweep)}, from the filter’s size. --sweep changes it.`]
        : []),
      ...defaults.filter((line) => relevant.test(line)).map((line) => `By default, ${line}.`),
    ],
    warnings: [
      ...stated.warnings,
      ...likelyPartWarnings(board, filter, ports),
      ...passingWarnings(board, filter, crop.region),
    ],
    picture: boardPicture(board, { ...crop, ports }),
  });
}
