import type { Design } from '../design/design.ts';
import { estimatedResponse } from '../design/design.ts';
import type { Response } from '../network/response.ts';
import { type Assessment, assess } from '../verdict/assess.ts';
import { type Figures, figures } from '../verdict/figures.ts';
import { type Explanation, explainShift, type Slopes } from './explain-shift.ts';
import { isTooLossy, resultDoubts } from './result-doubts.ts';

/** A 3 dB edge of the result, against the prediction's. */
export interface EdgeShift {
  readonly edge: 'low' | 'high';
  readonly predictedGhz: number;
  readonly gotGhz: number;
  /** Got, less predicted. */
  readonly shiftGhz: number;
  readonly shiftPercent: number;
}

/** A result from an analyser or another solver, against the spec and our prediction. */
export interface Comparison extends Assessment {
  /** Over as much of the passband as the file shows, and null if that is none of it. */
  readonly worstReturnLossDb: number | null;
  /** What the shifts are taken against. */
  readonly prediction: 'full-wave simulation' | 'circuit model';
  /** The edges that both the result and the prediction show. */
  readonly edges: readonly EdgeShift[];
  /** The permittivity that would move both edges as they moved. Absent unless the response is simply shifted. */
  readonly explainingEpsR?: number;
  /** Sentences to show with the figures: uncovered bands, doubts about the file, and what the shift means. */
  readonly notes: readonly string[];
}

const EPS_R_STEP = 1.03;

/** For a board whose circuit model has no 3 dB band: a line that lies wholly in the substrate. */
const FILLED_LINE_SLOPE = -0.5;

function circuitFigures(design: Design, epsRFactor: number): Figures {
  const { spec } = design;
  const substrate = { ...spec.substrate, epsR: spec.substrate.epsR * epsRFactor };
  return figures(estimatedResponse({ ...design, spec: { ...spec, substrate } }), spec.passband);
}

function edgeShifts(predicted: Figures, got: Figures): EdgeShift[] {
  return (['low', 'high'] as const).flatMap((edge) => {
    const [predictedGhz, gotGhz] = [predicted[`${edge}3dbGhz`], got[`${edge}3dbGhz`]];
    if (predictedGhz === undefined || gotGhz === undefined) return [];
    const shiftGhz = gotGhz - predictedGhz;
    return [{ edge, predictedGhz, gotGhz, shiftGhz, shiftPercent: (100 * shiftGhz) / predictedGhz }];
  });
}

/** The edges do not move alike: permittivity changes the capacitors, and leaves the inductors as they are. */
function permittivitySlopes(design: Design, circuit: Figures): Slopes {
  const shifts = edgeShifts(circuit, circuitFigures(design, EPS_R_STEP));
  const [low = FILLED_LINE_SLOPE, high = FILLED_LINE_SLOPE] =
    shifts.length === 2
      ? shifts.map((each) => Math.log(each.gotGhz / each.predictedGhz) / Math.log(EPS_R_STEP))
      : [];
  return { low, high };
}

function explain(design: Design, circuit: Figures, edges: readonly EdgeShift[]): Explanation {
  if (edges.length === 2)
    return explainShift(design.spec.substrate.epsR, edges, permittivitySlopes(design, circuit));
  return {
    note: 'No permittivity is given, since the file or the prediction does not show both 3 dB edges.',
  };
}

/** Judges an analyser's or another solver's result, as it stands, against the spec and the prediction. */
export function compareResult(design: Design, response: Response): Comparison {
  const { spec, simulation } = design;
  const assessment = assess(spec, response);
  const circuit = circuitFigures(design, 1);
  const predicted = simulation ? figures(simulation.response, spec.passband) : circuit;
  const edges = edgeShifts(predicted, assessment.figures);
  const { epsR, note } = explain(design, circuit, edges);
  const rough =
    'The prediction is only the circuit model, whose own error is in the shifts. Simulate the design, then compare again.';
  return {
    ...assessment,
    verdict: assessment.verdict === 'met' && isTooLossy(assessment) ? 'unverified' : assessment.verdict,
    worstReturnLossDb: assessment.lines[0].worst?.gotDb ?? null,
    prediction: simulation ? 'full-wave simulation' : 'circuit model',
    edges,
    ...(epsR !== undefined && { explainingEpsR: epsR }),
    notes: [
      ...resultDoubts(spec, response, assessment),
      note,
      ...(simulation || edges.length === 0 ? [] : [rough]),
    ],
  };
}
