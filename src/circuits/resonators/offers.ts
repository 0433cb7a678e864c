// Which forms and orders suit a spec, and which of them could meet it, by closed forms alone.

import { InputError } from '../../base/input/input-error.ts';
import { short } from '../../base/text/numbers.ts';
import { centreGhz, fractionalBandwidth } from '../../rf/network/response.ts';
import { highestGhz, type Spec } from '../../spec/spec.ts';
import type { Topology } from '../common/circuit.ts';
import { finestFeatures } from '../common/limits.ts';
import { gapFor } from './first-guess.ts';
import { count, FAMILY, FORMS, type Form, isSizeLimited, needsSteps, ORDERS, type Shape } from './frame.ts';
import { couplingsOf, MOST_LOSS_DB, planWithin } from './plan.ts';
import { spuriousFreeToGhz, tightestStripMm, typicalNonIdealities } from './widths.ts';

/** The widest fractional bandwidths: unasked, and where the spec names resonators. */
const OFFERED_UP_TO = 0.62;
const BUILT_UP_TO = 0.72;

/** The prototype is no more than a guide, so a coupling or a skirt that falls short by this share is still drafted. */
const NEAR_MISS = 0.24;

function requireBandPass({ passband, circuit }: Spec): void {
  const share = fractionalBandwidth(passband);
  if (passband.fromGhz === 0)
    throw new InputError(
      `circuit is ${circuit}, but the passband starts at DC, and coupled resonators make only band-pass filters. ` +
        'Use circuit: auto, which gives a low-pass ladder.',
    );
  if (share > BUILT_UP_TO)
    throw new InputError(
      `circuit is ${circuit}, but the passband is ${short(100 * share, 3)} % wide, and coupled resonators reach ` +
        `${100 * BUILT_UP_TO} %. Use circuit: auto, or narrow the passband.`,
    );
}

/** Refuses a passband that needs tighter gaps than the rules allow. */
function requireCoupling(spec: Spec): void {
  const { passband, rules, substrate, order = 5 } = spec;
  const [needed] = couplingsOf(passband, Math.max(order, ORDERS.least)).couplings;
  if (typicalNonIdealities(spec, 'interdigital').mostCoupling >= (1 - NEAR_MISS) * needed) return;
  const stripWidthMm = tightestStripMm(spec, 'interdigital');
  const gapMm = gapFor(spec, 'interdigital', { stripWidthMm }, 1.1 * needed);
  throw new InputError(
    `The passband is ${short(100 * fractionalBandwidth(passband), 3)} % wide, for which resonators on ${substrate.heightMm} mm ` +
      `need gaps of about ${short(gapMm, 2)} mm, but rules.gap is ${rules.gapMm} mm. Choose a substrate.height of ` +
      `about ${short((substrate.heightMm * rules.gapMm) / gapMm, 2)} mm or finer rules, or try circuit: ladder.`,
  );
}

/** Steps lose more than plain strips, so they are offered only to clear a far stopband, or to save room. */
function isWorthOffering(spec: Spec, form: Form): boolean {
  if (spec.circuit === form) return true;
  if (form !== 'stepped') return !needsSteps(spec);
  const isNearItsLimit = highestGhz(spec) > 0.9 * spuriousFreeToGhz(spec, 'interdigital', spec.passband);
  return isNearItsLimit || isSizeLimited(spec) || spec.prefer === 'size';
}

export function resonatorOffers(spec: Spec): Topology[][] {
  if (spec.circuit !== undefined) requireBandPass(spec);
  else if (fractionalBandwidth(spec.passband) > OFFERED_UP_TO) return [];
  requireCoupling(spec);
  // An even order needs a jog in each feed, and has no symmetry to halve the solver's work. A high one saves little.
  const isLean = spec.prefer === 'size' || spec.prefer === 'loss';
  const orders = count(ORDERS.most + 1)
    .slice(ORDERS.least)
    .filter((order) => order % 2 === 1 || spec.order !== undefined || (isLean && order > 2 && order < 8));
  return FORMS.filter((form) => isWorthOffering(spec, form)).map((form) =>
    orders.map((order) => ({ circuit: FAMILY, order, form })),
  );
}

/** The least room between the passband and a stopband, as a share of the centre. */
const narrowestSkirt = ({ passband, stopbands }: Spec): number =>
  Math.min(
    ...stopbands.map((band) => Math.max(passband.fromGhz - band.toGhz, band.fromGhz - passband.toGhz)),
  ) / centreGhz(passband);

export function isShapeInReach(spec: Spec, shape: Shape): boolean {
  const { form, order } = shape;
  if (highestGhz(spec) > spuriousFreeToGhz(spec, form, spec.passband)) return false;
  const mostLossDb = Math.max(MOST_LOSS_DB, spec.passband.insertionLossDb ?? 0);
  const plan = planWithin(spec, shape, typicalNonIdealities(spec, form), mostLossDb);
  if (-plan.slack > NEAR_MISS * Math.min(fractionalBandwidth(plan) / 2, narrowestSkirt(spec))) return false;
  if (form !== 'hairpin' || spec.circuit === form) return true;
  // Hairpins couple along one arm only, which asks for tight gaps.
  const { traceMm, gapMm } = finestFeatures(spec);
  const stripWidthMm = Math.max(spec.substrate.heightMm, traceMm);
  return gapFor(spec, form, { stripWidthMm }, couplingsOf(plan, order).couplings[0]) > 1.2 * gapMm;
}
