import { InputError } from '../input/input-error.ts';
import type { Band } from '../network/response.ts';
import { MEASURES, readMeasure } from './measures.ts';
import type { Passband, Stopband } from './spec.ts';
import type { Typed } from './spec-keys.ts';

const RETURN_LOSS = '14 dB';
const REJECTION = '20 dB';

// Default stopbands keep the proportions of the 3.1-10.6 GHz filter that the circuit was made for.
const LOWER_END = 1.6 / 3.1;
const UPPER_START = 12.5 / 10.6;
const UPPER_END = 24 / 10.6;
/** A stopband with no end is checked at least this far past its start. */
const LEAST_SPAN = 1.2;

const threeFigures = (ghz: number): number => Math.min(Number(ghz.toPrecision(3)), MEASURES.stopbandEnd.max);
const describe = ({ fromGhz, toGhz }: Band): string => `${fromGhz} to ${toGhz} GHz`;

export function readPassband({ from, to, returnLoss = RETURN_LOSS }: Typed<'passband'>): Passband {
  if (from === undefined || to === undefined) {
    const missing = from === to ? 'passband' : `passband.${from === undefined ? 'from' : 'to'}`;
    throw new InputError(`${missing} is missing. Write it like "passband: { from: 3.1 GHz, to: 10.6 GHz }".`);
  }
  const passband = {
    fromGhz: readMeasure(from, 'passband.from', MEASURES.passbandEdge),
    toGhz: readMeasure(to, 'passband.to', MEASURES.passbandEdge),
    returnLossDb: readMeasure(returnLoss, 'passband.returnLoss', MEASURES.returnLoss),
  };
  return requireWidth(passband, 'passband');
}

export function defaultStopbands(passband: Band): Stopband[] {
  const rejectionDb = readMeasure(REJECTION, 'rejection', MEASURES.rejection);
  const lower = { fromGhz: 0, toGhz: threeFigures(passband.fromGhz * LOWER_END), rejectionDb };
  const fromGhz = threeFigures(passband.toGhz * UPPER_START);
  const upper = { fromGhz, toGhz: threeFigures(passband.toGhz * UPPER_END), rejectionDb };
  return upper.fromGhz < upper.toGhz ? [lower, upper] : [lower];
}

export function readStopband(typed: Typed<'stopbands'>, field: string, passband: Band): Stopband {
  const { from = 0, to, rejection = REJECTION } = typed;
  if (typed.from === undefined && to === undefined) {
    throw new InputError(
      `${field} has no edge. Give "to" for a band below the passband, or "from" for one above.`,
    );
  }
  const isDc = typeof from === 'string' && from.trim().toLowerCase() === 'dc';
  const fromGhz = isDc ? 0 : readMeasure(from, `${field}.from`, MEASURES.stopbandStart);
  const stopband = {
    fromGhz,
    toGhz:
      to === undefined
        ? defaultEndGhz(fromGhz, passband)
        : readMeasure(to, `${field}.to`, MEASURES.stopbandEnd),
    rejectionDb: readMeasure(rejection, `${field}.rejection`, MEASURES.rejection),
  };
  requireRising(stopband, field);
  if (stopband.toGhz < passband.fromGhz || stopband.fromGhz > passband.toGhz) return stopband;
  throw new InputError(
    `${field}: the stopband, ${describe(stopband)}, overlaps the passband, ${describe(passband)}. ` +
      `End it below ${passband.fromGhz} GHz, or start it above ${passband.toGhz} GHz.`,
  );
}

function defaultEndGhz(fromGhz: number, passband: Band): number {
  if (fromGhz < passband.fromGhz) return Math.max(fromGhz, threeFigures(passband.fromGhz * LOWER_END));
  return threeFigures(Math.max(passband.toGhz * UPPER_END, fromGhz * LEAST_SPAN));
}

export function requireWidth<Checked extends Band>(band: Checked, field: string): Checked {
  if (band.fromGhz !== band.toGhz) return requireRising(band, field);
  throw new InputError(`${field}: ${describe(band)} has no width. Make "to" higher than "from".`);
}

/** The edges may be equal, since a stopband can be a single frequency. */
export function requireRising<Checked extends Band>(band: Checked, field: string): Checked {
  if (band.fromGhz <= band.toGhz) return band;
  throw new InputError(
    `${field}: ${describe(band)} is in the wrong order. "from" must be below "to": swap them, or check their units.`,
  );
}
