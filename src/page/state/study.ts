import { checkRules } from '../../board/rules/check-rules.ts';
import { lumpedResponse, type Netlist } from '../../circuits/common/netlist.ts';
import { accountOf } from '../../design/account.ts';
import type { Design } from '../../design/design.ts';
import {
  boardOf,
  estimatedResponse,
  netlistOf,
  predictedResponse,
  predictionOf,
} from '../../design/design.ts';
import { isOverlayOutdated } from '../../design/fingerprint.ts';
import { beyondOf } from '../../design/long-sweep.ts';
import { describeFit, tunedCircuit } from '../../design/tuned-circuit.ts';
import { backToVerified } from '../../design/with-dimensions.ts';
import { compareOverlay } from '../../measurement/compare/overlay.ts';
import type { Response } from '../../rf/network/response.ts';
import { assess } from '../../spec/verdict/assess.ts';
import { sweepGhz } from '../../spec/verdict/coverage.ts';
import { withYieldLine } from '../../spec/verdict/yield-line.ts';
import type { Source } from './shown.ts';

/** The most accurate response of the present board comes first. */
function sourcesOf(design: Design, netlist: Netlist): Source[] {
  const { simulation, lastVerified, overlay } = design;
  const source = (kind: Source['kind'], label: string, response: Response | undefined): Source[] =>
    response ? [{ kind, label, response }] : [];
  const isMoved = lastVerified && predictionOf(design) !== 'model';
  const circuit = source('circuit', 'Circuit model', estimatedResponse(design));
  const before = source('lastVerified', 'Before the edit', lastVerified?.simulation.response);
  return [
    ...source(
      'simulation',
      simulation?.engine === 'openems' ? 'Full-wave (openEMS)' : 'Full-wave',
      simulation && [...simulation.response, ...beyondOf(design)],
    ),
    ...(isMoved
      ? [...source('estimate', 'Estimate', predictedResponse(design)), ...before, ...circuit]
      : [...circuit, ...before]),
    ...source('lumped', 'Lumped circuit', lumpedResponse(netlist, sweepGhz(design.spec))),
    ...source('overlay', overlay?.fileName ?? '', overlay?.response),
  ];
}

const IDEAL =
  'Ideal values, from which the first draft was made. They do not describe the tuned or edited copper.';

/** The schematic's values, and what they describe. Edits of the dimensions do not change them. */
function schematicOf(design: Design): { netlist: Netlist; caption: string } {
  const fit = tunedCircuit(backToVerified(design));
  if (!fit) return { netlist: netlistOf(design), caption: IDEAL };
  const caption = design.simulation
    ? describeFit(fit)
    : 'Fitted to the last simulated board. The values do not follow your edits.';
  return { netlist: fit.netlist, caption };
}

/** All that the views show of a design. The first source is the one that is assessed. */
export function study(design: Design) {
  const { spec, simulation, lastVerified } = design;
  // An estimate keeps its result's error allowance. Otherwise the smallest edit would seem to gain that much margin.
  const run = predictionOf(design) === 'model' ? undefined : (simulation ?? lastVerified?.simulation);
  const board = boardOf(design);
  const schematic = schematicOf(design);
  const sources = sourcesOf(design, schematic.netlist);
  const assessment = withYieldLine(
    spec,
    assess(spec, simulation?.response ?? sources[0].response, run?.allowance),
    design.yield?.yield,
  );
  const lastGhz = beyondOf(design).at(-1)?.frequencyGhz;
  return {
    design,
    spec,
    board,
    kind: board.kind,
    spread: design.yield?.band,
    sweep: lastGhz === undefined ? undefined : { fromGhz: 0, toGhz: lastGhz },
    schematic,
    run,
    sources,
    breaches: checkRules(spec, board),
    assessment,
    account: accountOf(design, assessment),
    comparison: compareOverlay(design),
    isOverlayOutdated: isOverlayOutdated(design),
  };
}

export type Study = Readonly<ReturnType<typeof study>>;
