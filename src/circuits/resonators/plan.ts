// From the demands to a Chebyshev response: how wide, where, and with how much ripple.

import { magnitudeOfLoss } from '../../base/maths/complex.ts';
import { staticMicrostrip } from '../../rf/lines/microstrip.ts';
import { type Band, centreGhz, fractionalBandwidth } from '../../rf/network/response.ts';
import { quarterWaveMm, type Spec } from '../../spec/spec.ts';
import { FINE_ALLOWANCE, lossAllowanceDb, reflectionFloor } from '../../spec/verdict/likely-allowance.ts';
import { chebyshevValues } from '../common/prototype.ts';
import type { Form, Shape } from './frame.ts';

/** No filter is designed narrower than this: it would lose too much, and ring for too long to be solved. */
const NARROWEST = 0.02;
/** Nor wider than this, where the gaps would be too narrow to etch. */
const WIDEST = 0.75;
/** Where the spec sets no limit on the passband's loss. */
export const MOST_LOSS_DB = 12;
/** A board no larger than this on a side is preferred, at some cost in loss. */
export const PREFERRED_SIDE_MM = 50;

/** An equal-ripple band. */
export interface Ripple extends Band {
  readonly returnLossDb: number;
}

/** The band that a board is aligned to. It holds the passband. */
export interface Plan extends Ripple {
  /** The share of its frequency by which the response may move and still meet the spec. Negative if it does not. */
  readonly slack: number;
  /** 1 if the tolerances are covered in full, 0 if the spec is only just met. */
  readonly merit: number;
  /** The limit on the passband's loss that it was made for. */
  readonly mostLossDb: number;
}

/** How real resonators differ from the lossless prototype. */
export interface NonIdealities {
  readonly unloadedQ: number;
  /** The coupling coefficient across the narrowest gap that the rules allow. */
  readonly mostCoupling: number;
  /** For each stopband, how much further from the centre than the prototype's its skirt lies, as a ratio. */
  readonly skirts?: readonly number[];
}

/** The share by which a misplaced drill moves each shorted resonator. */
const drillShift = (spec: Spec): number => spec.tolerances.drillPositionMm / quarterWaveMm(spec);

/** The share of its frequency by which the tolerances, each at its limit, together move a band's edge. */
function toleranceShift(spec: Spec, form: Form): number {
  const { substrate, tolerances, passband } = spec;
  const slowness = (changed: Partial<Spec['substrate']>) =>
    Math.log(staticMicrostrip({ ...substrate, ...changed }, substrate.heightMm).effectivePermittivity) / 2;
  const shiftBy = (key: 'epsR' | 'heightMm') =>
    slowness({ [key]: substrate[key] + tolerances[key] }) - slowness({});
  // A coupling falls by about a factor of e for each height of gap, and the edges follow it.
  const widening =
    (fractionalBandwidth(passband) / 2) *
    (Math.hypot(tolerances.heightMm, tolerances.etchMm) / substrate.heightMm);
  return Math.hypot(
    shiftBy('epsR'),
    shiftBy('heightMm'),
    widening,
    form === 'hairpin' ? 0 : drillShift(spec),
  );
}

/** |S21| of the prototype, with `damping` added to every element's frequency. */
function lossyTransmission(values: readonly number[], damping: number, omega: number): number {
  const order = values.length - 1;
  let voltsRe = 1;
  let voltsIm = 0;
  let ampsRe = 1 / values[order];
  let ampsIm = 0;
  // By duality each step may be taken for a shunt element, with voltage and current swapped.
  for (let k = order - 1; k >= 0; k--) {
    const nextRe = ampsRe + values[k] * (voltsRe * damping - voltsIm * omega);
    const nextIm = ampsIm + values[k] * (voltsRe * omega + voltsIm * damping);
    ampsRe = voltsRe;
    ampsIm = voltsIm;
    voltsRe = nextRe;
    voltsIm = nextIm;
  }
  return 2 / Math.sqrt(values[order] * ((voltsRe + ampsRe) ** 2 + (voltsIm + ampsIm) ** 2));
}

function lastHolding(holds: (omega: number) => boolean, from: number, to: number): number {
  let [inside, outside] = [from, to];
  for (let n = 0; n < 14; n++) {
    const middle = Math.sqrt(inside * outside);
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** Extra rejection for the board's departure from the model, beyond the solver's own allowance. */
const SPARE_DB = 1.5;

/** The ripple's reflection as a share of what the spec allows, and the merit of the room that this leaves. */
const RIPPLES = [
  { share: 0.45, merit: 1 },
  { share: 0.58, merit: 0.75 },
  { share: 0.7, merit: 0.45 },
  { share: 0.85, merit: 0.15 },
];
const LEAST_RIPPLE_DB = 16;
const MOST_RIPPLE_DB = 36;

/** The rejection at which a skirt is taken to end. */
export const skirtDb = (rejectionDb: number): number => rejectionDb + FINE_ALLOWANCE.rejectionDb + SPARE_DB;

function transmissionOf(
  { passband }: Spec,
  values: readonly number[],
  widthGhz: number,
  nonIdealities: NonIdealities,
) {
  const damping = centreGhz(passband) / (widthGhz * nonIdealities.unloadedQ);
  return (omega: number) => lossyTransmission(values, damping, omega);
}

/** For one width and ripple, how far from the centre each stopband's rejection is reached. */
export function skirtsOf(
  spec: Spec,
  values: readonly number[],
  widthGhz: number,
  nonIdealities: NonIdealities,
): number[] {
  const through = transmissionOf(spec, values, widthGhz, nonIdealities);
  return spec.stopbands.map(({ rejectionDb }, n) => {
    const most = magnitudeOfLoss(skirtDb(rejectionDb));
    return (
      ((nonIdealities.skirts?.[n] ?? 1) * lastHolding((omega) => through(omega) > most, 1, 1000) * widthGhz) /
      2
    );
  });
}

/** For one width and ripple, the lowest and the highest centre at which every demand is met. */
function centreRange(
  spec: Spec,
  values: readonly number[],
  widthGhz: number,
  nonIdealities: NonIdealities,
  mostLossDb: number,
) {
  const { passband, stopbands } = spec;
  const allowedDb = lossAllowanceDb(mostLossDb);
  const leastThrough = magnitudeOfLoss(mostLossDb - allowedDb);
  const through = transmissionOf(spec, values, widthGhz, nonIdealities);
  // Where the loss is too high even at the centre, this still tells a nearer miss from a worse one.
  const passes =
    through(0) < leastThrough
      ? Math.log(through(0) / leastThrough)
      : lastHolding((omega) => through(omega) >= leastThrough, 0.01, 1);
  const passGhz = (passes * widthGhz) / 2;
  const skirtsGhz = skirtsOf(spec, values, widthGhz, nonIdealities);
  const isBelow = ({ toGhz }: Band) => toGhz < passband.toGhz;
  return {
    lowest: Math.max(
      passband.toGhz - passGhz,
      ...stopbands.flatMap((band, n) => (isBelow(band) ? [band.toGhz + skirtsGhz[n]] : [])),
    ),
    highest: Math.min(
      passband.fromGhz + passGhz,
      ...stopbands.flatMap((band, n) => (isBelow(band) ? [] : [band.fromGhz - skirtsGhz[n]])),
    ),
  };
}

/** A factor on the least allowance in frequency, for the mesh's error in a resonator. */
const MESH_SHARE = 1.25;
const WIDTH_STEP = 1.025;
/** A band is not widened past this many times what the passband and the tolerances need, for the sake of its loss. */
const MOST_WIDENING = 4;

/** Where yield is preferred, the band has this many times the room that the tolerances need. */
const YIELD_ROOM = 1.7;

/** About the ratio of the bandwidth between the skirts to the equal-ripple bandwidth. */
const SKIRT_WIDTH_RATIO = 1.25;
/** The share of the spec's reflection that a detuned resonator may take before a wider band is preferred. */
const DETUNED_SHARE = 0.35;

/** Under 1 where a band is so narrow that the allowance for detuning takes much of the return loss. */
function detuningMerit(spec: Spec, share: number): number {
  const floor = reflectionFloor(spec, SKIRT_WIDTH_RATIO * share);
  // The allowance is at its minimum already, so a wider band would not help.
  if (floor === FINE_ALLOWANCE.reflection) return 1;
  return ((DETUNED_SHARE * magnitudeOfLoss(spec.passband.returnLossDb)) / floor) ** 2;
}

/**
 * The narrowest band that covers the tolerances, or else the one that leaves most room for them.
 * If no band meets the spec, the nearest one that keeps the passband's return loss.
 */
export function planWithin(
  spec: Spec,
  { form, order }: Shape,
  nonIdealities: NonIdealities,
  mostLossDb: number,
): Plan {
  const { passband } = spec;
  const centre = centreGhz(passband);
  const allowed = MESH_SHARE * FINE_ALLOWANCE.frequencyShare;
  const wanted = toleranceShift(spec, form) * (spec.prefer === 'yield' ? YIELD_ROOM : 1);
  const least = Math.max(NARROWEST, fractionalBandwidth(passband) + 2 * allowed);
  const reflection = Math.max(
    magnitudeOfLoss(passband.returnLossDb) - reflectionFloor(spec, least + 2 * wanted),
    magnitudeOfLoss(passband.returnLossDb) / 2,
  );
  const most = Math.max(least, Math.min(WIDEST, MOST_WIDENING * (least + 2 * wanted)));
  let best: Plan | undefined;
  for (const ripple of RIPPLES) {
    if (best && best.merit >= ripple.merit) break;
    const rippleDb = -20 * Math.log10(ripple.share * reflection);
    const returnLossDb = Math.min(Math.max(rippleDb, LEAST_RIPPLE_DB - 10 * ripple.share), MOST_RIPPLE_DB);
    const values = chebyshevValues(order, returnLossDb);
    const coupled = nonIdealities.mostCoupling * Math.sqrt(values[0] * values[1]);
    for (let share = least; share <= Math.max(least, Math.min(most, coupled)); share *= WIDTH_STEP) {
      const { lowest, highest } = centreRange(spec, values, share * centre, nonIdealities, mostLossDb);
      const slack = Math.min(
        (highest - lowest) / 2 / centre - allowed,
        share > coupled ? (coupled - share) / 2 : 1,
      );
      const merit = Math.min(slack / (wanted + 0.002), ripple.merit, detuningMerit(spec, share));
      const isBetter =
        !best || merit > best.merit || (merit === best.merit && slack < wanted && slack > best.slack);
      if (!isBetter) continue;
      const spareGhz = ((share - fractionalBandwidth(passband)) / 2 - allowed) * centre;
      const middle = Math.min(Math.max((lowest + highest) / 2, centre - spareGhz), centre + spareGhz);
      const halfGhz = (share * centre) / 2;
      best = { fromGhz: middle - halfGhz, toGhz: middle + halfGhz, returnLossDb, slack, merit, mostLossDb };
    }
  }
  return best as Plan;
}

/** The merit that is kept when the least loss is preferred. */
const LEAN_MERIT = 0.45;
/** A plan holds some rejection spare, so a board can meet its spec with the slack short by this share of its band. */
const SHORTEST_SLACK = -0.025;
const LEAST_LOSS_DB = 0.2;

/**
 * The plan for a spec. The least loss comes from the widest band, whose tight gaps also make the shortest board.
 * A limit on loss that cannot be met gives way, to the least that keeps the other lines.
 */
export function planFor(spec: Spec, shape: Shape, nonIdealities: NonIdealities): Plan {
  const within = (mostLossDb: number) => planWithin(spec, shape, nonIdealities, mostLossDb);
  const asked = within(spec.passband.insertionLossDb ?? MOST_LOSS_DB);
  const roomOf = (plan: Plan) => plan.slack / fractionalBandwidth(plan);
  const isForced = roomOf(asked) < SHORTEST_SLACK;
  const isLean = (spec.prefer === 'loss' || spec.prefer === 'size') && asked.merit > LEAN_MERIT;
  if (!isForced && !isLean) return asked;

  let kept = isForced ? within(Math.max(MOST_LOSS_DB, asked.mostLossDb)) : asked;
  const leastRoom = Math.min(SHORTEST_SLACK, roomOf(kept));
  const holds = (plan: Plan) => (isForced ? roomOf(plan) >= leastRoom : plan.merit >= LEAN_MERIT);
  // From the same ends whatever the limit, so that every limit out of reach gives the same board.
  for (let round = 0, lowDb = LEAST_LOSS_DB; round < 8; round++) {
    const next = within(Math.sqrt(lowDb * kept.mostLossDb));
    if (holds(next)) kept = next;
    else lowDb = next.mostLossDb;
  }
  return kept;
}

/** The coupling coefficients and the external Q that a plan asks for (Hong and Lancaster, section 8.1). */
export function couplingsOf(plan: Ripple, order: number) {
  const values = chebyshevValues(order, plan.returnLossDb);
  const share = fractionalBandwidth(plan);
  return {
    externalQ: values[0] / share,
    couplings: values.slice(1, order).map((value, n) => share / Math.sqrt(values[n] * value)),
  };
}
