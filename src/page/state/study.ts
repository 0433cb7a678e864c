import { lumpedResponse } from '../../circuit/netlist.ts';
import { compareResult } from '../../compare/compare-result.ts';
import type { Design } from '../../design/design.ts';
import { boardOf, estimatedResponse, netlistOf } from '../../design/design.ts';
import type { Response } from '../../network/response.ts';
import { checkRules } from '../../rules/check-rules.ts';
import { assess } from '../../verdict/assess.ts';
import { sweepGhz } from '../../verdict/coverage.ts';

/** A response, with what it is. */
export interface Source {
  readonly kind: 'simulation' | 'circuit' | 'lumped' | 'overlay';
  readonly label: string;
  readonly response: Response;
}

/** All that the views show of a design. The first source is the one that is assessed. */
export function study(design: Design) {
  const { spec, simulation, overlay } = design;
  const board = boardOf(design);
  const frequenciesGhz = sweepGhz(spec);
  const sources: Source[] = [
    { kind: 'circuit', label: 'Circuit model', response: estimatedResponse(design) },
    { kind: 'lumped', label: 'Lumped circuit', response: lumpedResponse(netlistOf(design), frequenciesGhz) },
  ];
  if (simulation) {
    const label = simulation.engine === 'openems' ? 'Full-wave (openEMS)' : 'Full-wave';
    sources.unshift({ kind: 'simulation', label, response: simulation.response });
  }
  if (overlay) sources.push({ kind: 'overlay', label: overlay.fileName, response: overlay.response });
  return {
    design,
    board,
    sources,
    breaches: checkRules(spec, board),
    assessment: assess(spec, sources[0].response, simulation?.allowance),
    comparison: overlay && compareResult(design, overlay.response),
  };
}

export type Study = Readonly<ReturnType<typeof study>>;
