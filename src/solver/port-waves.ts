import { FREE_SPACE_OHMS } from '../lines/constants.ts';
import { abs, add, type Complex, div, mul, polar, scale, sub } from '../maths/complex.ts';
import type { Band, Scattering } from '../network/response.ts';
import { METERS_IN_PORT } from './port-meters.ts';
import { phasors, type Trace } from './trace.ts';
import { radiansPerMm } from './units.ts';

/** Rows of a two-by-two matrix. */
export type Matrix = readonly (readonly Complex[])[];

/** The port meters' signals in the run that drives each port. */
export interface PortTraces {
  readonly runs: readonly Trace[];
  readonly stepMm: number;
}

/** Turns a recorded magnetic value, which is half a step older than the electric ones, into amperes. */
const amperesFactor = (frequencyGhz: number, stepMm: number): Complex =>
  polar(1 / FREE_SPACE_OHMS, (radiansPerMm(frequencyGhz) * stepMm) / 2);

/** By run and then by port: voltage, current along x, and the change in each over a cell. */
function readings({ runs, stepMm }: PortTraces, frequencyGhz: number) {
  const toAmperes = amperesFactor(frequencyGhz, stepMm);
  return runs.map((run) => {
    const all = phasors(run, frequencyGhz);
    return [0, 1].map((port) => {
      const [before, volts, after, entering, leaving] = all.slice(port * METERS_IN_PORT);
      return {
        volts,
        amperes: mul(scale(add(entering, leaving), 0.5), toAmperes),
        voltsChange: scale(sub(after, before), 0.5),
        amperesChange: mul(sub(leaving, entering), toAmperes),
      };
    });
  });
}

/** The feeds' own impedance, from the telegrapher's equations at the driven planes: its median over a band. */
export function feedOhmsOf(traces: PortTraces, { fromGhz, toGhz }: Band): number {
  const found = Array.from({ length: 21 }, (_, n) => fromGhz + ((toGhz - fromGhz) * n) / 20).flatMap((ghz) =>
    readings(traces, ghz).map((ports, run) => {
      const { volts, amperes, voltsChange, amperesChange } = ports[run];
      return Math.sqrt(abs(div(mul(volts, voltsChange), mul(amperes, amperesChange))));
    }),
  );
  return found.sort((a, b) => a - b)[found.length / 2];
}

/**
 * The walls send a little of each wave back, so neither run is a wave into one port alone.
 * `mix[run][port]` is the blend of runs that is, at one watt; the same blend of outgoing waves is S.
 */
export function portWaves(
  traces: PortTraces,
  ohms: number,
  frequencyGhz: number,
): Scattering & { mix: Matrix } {
  const read = readings(traces, frequencyGhz);
  const wave = (port: number, run: number, inward: number) => {
    const { volts, amperes } = read[run][port];
    return scale(add(volts, scale(amperes, inward * (port === 0 ? ohms : -ohms))), 0.5 / Math.sqrt(ohms));
  };
  const [a, b, c, d] = [wave(0, 0, 1), wave(0, 1, 1), wave(1, 0, 1), wave(1, 1, 1)];
  const determinant = sub(mul(a, d), mul(b, c));
  const mix = [
    [d, scale(b, -1)],
    [scale(c, -1), a],
  ].map((row) => row.map((each) => div(each, determinant)));
  const s = (to: number, from: number) =>
    add(mul(wave(to, 0, -1), mix[0][from]), mul(wave(to, 1, -1), mix[1][from]));
  return { s11: s(0, 0), s21: s(1, 0), s12: s(0, 1), s22: s(1, 1), mix };
}
