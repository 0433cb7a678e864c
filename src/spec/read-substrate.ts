import { InputError, quote } from '../base/input/input-error.ts';
import { wavelengthMm } from '../rf/lines/constants.ts';
import type { Substrate } from '../rf/lines/line-model.ts';
import type { Ceilings } from './bands.ts';
import { MEASURES, readOptional } from './measures.ts';
import type { Core, Laminate } from './read-laminate.ts';
import { type Bands, highestGhz } from './spec.ts';
import type { Typed } from './spec-keys.ts';

// In wavelengths in the dielectric. Past the first, lines and vias are no longer small enough to act as
// lumped parts; at the second, the first TE surface wave is about to propagate and bypass the filter.
const IN_PASSBAND = 0.12;
const IN_STOPBAND = 0.25;

/** The greatest height that these bands allow, and the band edge that sets it. */
export function thickestSubstrate({ passband, stopbands }: Bands, epsR: number) {
  const limit = (band: 'passband' | 'stopband', frequencyGhz: number, wavelengths: number) => ({
    band,
    frequencyGhz,
    wavelengths,
    heightMm: wavelengths * wavelengthMm(frequencyGhz, epsR),
  });
  return stopbands
    .map(({ toGhz }) => limit('stopband', toGhz, IN_STOPBAND))
    .reduce(
      (least, next) => (next.heightMm < least.heightMm ? next : least),
      limit('passband', passband.toGhz, IN_PASSBAND),
    );
}

type Slab = Pick<Substrate, 'heightMm' | 'epsR'>;

/** Refuses a dielectric that is too thick for the bands. `subject` leads the message. */
export function requireThin({ heightMm, epsR }: Slab, bands: Bands, subject: string, remedy?: string): void {
  const limit = thickestSubstrate(bands, epsR);
  if (heightMm <= limit.heightMm) return;
  const wayOut =
    remedy ?? (limit.band === 'passband' ? 'a laminate of lower epsR' : 'end the stopband lower');
  throw new InputError(
    `${subject} ${heightMm} mm is too thick for a ${limit.band} that reaches ${limit.frequencyGhz} GHz, ` +
      `where the limit is ${limit.wavelengths} wavelengths in the dielectric. ` +
      `Use ${Math.floor(limit.heightMm * 1000) / 1000} mm or less, or ${wayOut}.`,
  );
}

type SubstrateKey = keyof Typed<'substrate'> & keyof typeof MEASURES;

const given = (typed: Typed<'substrate'>, key: SubstrateKey): number | undefined =>
  readOptional(typed[key], `substrate.${key}`, MEASURES[key]);

/** The tolerance on a board's thickness. It matches 62 mil to 1.6 mm, but does not match that board's dielectric. */
const SAME_BOARD = 0.02;
const EVERY_VALUE = ['copper', 'epsR', 'lossTangent', 'roughness', 'conductivity'] as const;

/**
 * The height that a spec gives, and the core whose board it names, if any. The core's dielectric is then taken,
 * unless the spec states every value: a saved spec does, and must keep its height.
 */
export function statedHeight(
  typed: Typed<'substrate'>,
  { cores }: Laminate,
): { heightMm?: number; board?: Core } {
  const heightMm = given(typed, 'height');
  const board = cores.find(
    ({ boardMm }) => heightMm && boardMm && Math.abs(heightMm / boardMm - 1) <= SAME_BOARD,
  );
  const isVerbatim = EVERY_VALUE.every((key) => typed[key] !== undefined);
  return { heightMm: board && !isVerbatim ? board.heightMm : heightMm, board };
}

/** For the spec's own height, or else for the laminate's thinnest core. */
export function ceilingsOf(typed: Typed<'substrate'>, laminate: Laminate): Ceilings {
  const heightMm =
    statedHeight(typed, laminate).heightMm ??
    Math.min(MEASURES.height.max, ...laminate.cores.map((core) => core.heightMm));
  return ceilingsFor({ heightMm, epsR: given(typed, 'epsR') ?? laminate.epsR });
}

export function ceilingsFor({ heightMm, epsR }: Slab): Ceilings {
  const oneWavelengthGhz = wavelengthMm(1, epsR) / heightMm;
  return { passbandGhz: IN_PASSBAND * oneWavelengthGhz, stopbandGhz: IN_STOPBAND * oneWavelengthGhz };
}

/** 0.508 mm suits a passband that ends at 10.6 GHz, and the circuit scales with the wavelength. */
const IDEAL_MM_GHZ = 0.508 * 10.6;
/** That filter's stopband ends at 24 GHz. A low-pass filter's often runs further, and so needs a thinner core. */
const scaleGhz = (bands: Bands): number =>
  Math.max(bands.passband.toGhz, bands.passband.fromGhz === 0 ? (highestGhz(bands) * 10.6) / 24 : 0);
/** Thinner cores are too floppy for a two-layer board, and thicker ones are seldom stocked. */
const PREFERRED_CORE_MM = { min: 0.2, max: 1.6 };
/**
 * A band under this share of its centre wide has its resonators several substrate heights apart, so a thick
 * core makes a long board.
 */
const NARROW = { share: 0.1, mostMm: 1 };
const isNarrow = ({ passband: { fromGhz, toGhz } }: Bands) =>
  toGhz - fromGhz < (NARROW.share * (fromGhz + toGhz)) / 2;
/** The thinnest finished copper that fabs offer on a board with plated holes. */
export const USUAL_FOIL_MM = 0.035;
/** Assumed where a laminate gives none: ordinary electrodeposited foil, and annealed copper. */
const USUAL_ROUGHNESS_MM = 0.002;
const COPPER_S_PER_M = 5.8e7;

/** The item whose size is nearest in ratio to `wanted`. */
export function nearest<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  wanted: number,
): Item | undefined {
  const distance = (item: Item) => Math.abs(Math.log(sizeOf(item) / wanted));
  return items.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** The laminate's foil that is nearest in thickness, or else an ordinary one. */
export const copperOf = (laminate: Laminate | undefined, copperMm: number) => ({
  roughnessMm:
    nearest(laminate?.foils ?? [], (foil) => foil.copperMm, copperMm)?.roughnessMm ?? USUAL_ROUGHNESS_MM,
  conductivitySPerM: laminate?.conductivitySPerM ?? COPPER_S_PER_M,
});

/** The spec's own values, with the laminate's as defaults. Refuses a substrate that is too thick for the bands. */
export function readSubstrate(typed: Typed<'substrate'>, laminate: Laminate, bands: Bands): Substrate {
  const epsR = given(typed, 'epsR') ?? laminate.epsR;
  const limit = thickestSubstrate(bands, epsR);
  const heightMm = statedHeight(typed, laminate).heightMm ?? defaultHeightMm(laminate, bands, limit.heightMm);
  const isGiven = typed.height !== undefined;
  const subject = isGiven
    ? 'substrate.height:'
    : `No stock core of ${quote(laminate.name)} is thin enough. Even its thinnest of`;
  requireThin({ heightMm, epsR }, bands, subject, isGiven ? undefined : 'lower the bands');
  const copperMm = given(typed, 'copper') ?? defaultCopperMm(laminate);
  const usual = copperOf(laminate, copperMm);
  return {
    name: laminate.name,
    epsR,
    lossTangent: given(typed, 'lossTangent') ?? laminate.lossTangent,
    heightMm,
    copperMm,
    roughnessMm: given(typed, 'roughness') ?? usual.roughnessMm,
    conductivitySPerM: given(typed, 'conductivity') ?? usual.conductivitySPerM,
  };
}

function defaultHeightMm({ name, cores }: Laminate, bands: Bands, thickestMm: number): number {
  if (cores.length === 0) {
    throw new InputError(
      `substrate.height is missing, and ${quote(name)} lists no cores. Add one, such as 0.508 mm.`,
    );
  }
  const heightsMm = cores.map((core) => core.heightMm);
  const usable = heightsMm.filter((mm) => mm <= thickestMm);
  const mostMm = isNarrow(bands) ? NARROW.mostMm : PREFERRED_CORE_MM.max;
  const preferred = usable.filter((mm) => mm >= PREFERRED_CORE_MM.min && mm <= mostMm);
  return (
    nearest(preferred.length > 0 ? preferred : usable, (mm) => mm, IDEAL_MM_GHZ / scaleGhz(bands)) ??
    Math.min(...heightsMm)
  );
}

function defaultCopperMm({ foils }: Laminate): number {
  return nearest(foils, (foil) => foil.copperMm, USUAL_FOIL_MM)?.copperMm ?? USUAL_FOIL_MM;
}
