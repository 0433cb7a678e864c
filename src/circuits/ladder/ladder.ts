// Ladders of lines, patches, stubs and capacitors: low-pass, high-pass, and band-pass filters that are wide and deep.

import { inductanceNhPerMm } from '../../rf/lines/line-model.ts';
import { microstrip } from '../../rf/lines/microstrip.ts';
import type { Spec } from '../../spec/spec.ts';
import { isWithin } from '../../spec/verdict/coverage.ts';
import { wantedOf } from '../../spec/verdict/demands.ts';
import type { Circuit, Family, Topology } from '../common/circuit.ts';
import { ladderDimensions } from './dimensions.ts';
import { ladderDraft } from './draft.ts';
import { drawLadder } from './drawing.ts';
import { type Fit, resonancesIn } from './fit.ts';
import { ladderSpace, leastFeatures } from './limits.ts';
import { halfModel, ladderModel } from './model.ts';
import { isLadderInReach, ladderOffers } from './offers.ts';
import { FAMILY, FORM_NAME, type Pattern, readPattern } from './pattern.ts';
import { ladderElements, ladderNetlist } from './synthesis.ts';

/** What a stopband has at a spurious resonance, which may be too sharp for a sweep to show. */
const AT_RESONANCE_DB = 10;

/** The inductance of the shortest line that can join a patch. */
function leastTrapNh(spec: Spec, pattern: Pattern): number {
  const { traceMm, gapMm } = leastFeatures(spec, pattern);
  return (gapMm * inductanceNhPerMm(microstrip(spec.substrate, 3 * traceMm, spec.passband.toGhz))) / 2;
}

function build(spec: Spec, topology: Topology): Circuit {
  const pattern = readPattern(topology);
  const drawing = drawLadder(spec, pattern);
  const [{ device }, space] = [drawing, ladderSpace(spec, pattern, drawing)];
  let known: Fit | undefined;
  const drafted = () => (known ??= ladderDraft(spec, pattern, { device, space }));
  return {
    title: `${pattern.kind} ladder of order ${pattern.order}`,
    dimensions: ladderDimensions(pattern),
    device,
    space,
    model: ladderModel(spec, pattern),
    synthesise: () => ladderElements(pattern, spec, leastTrapNh(spec, pattern)),
    netlist: (elements) => ladderNetlist(pattern, elements),
    draft: () => drafted().dimensions,
    likelyMarginDb(line, modelDb, draft) {
      const sharp =
        line.fromGhz > spec.passband.toGhz ? resonancesIn(halfModel(spec, pattern)(draft), line) : [];
      return sharp.some(({ frequencyGhz }) => isWithin(line, frequencyGhz))
        ? Math.min(modelDb, AT_RESONANCE_DB - wantedOf(line))
        : modelDb;
    },
  };
}

export const ladder: Family = {
  name: FAMILY,
  forms: FORM_NAME,
  offers: ladderOffers,
  isInReach: isLadderInReach,
  build,
};
