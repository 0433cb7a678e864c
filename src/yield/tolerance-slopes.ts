// Each tolerance slides the response along the frequency axis and changes its shape. A narrow band can slide by more
// than its width, which no slope at a fixed frequency would follow, so the two are kept apart.
import type { Structure } from '../layout/board.ts';
import { microstrip } from '../lines/microstrip.ts';
import { add, type Complex, complex, div, mul, power, scale, sub } from '../maths/complex.ts';
import type { Scattering } from '../network/response.ts';
import { PARTNER } from '../optimiser/goals.ts';
import { type BandEdge, bandEdges, type Curve, edgeShift, meanShift } from '../solver/band-edges.ts';
import type { Engine } from '../solver/engine.ts';
import { NUDGE_MM, sensitivity } from '../solver/sensitivity.ts';
import { curveOf, type Resonance, type Solution, solve } from '../solver/solve.ts';
import { solverSettings } from '../solver/solver-settings.ts';
import type { Spec } from '../spec/spec.ts';
import { LEAST_QUALITY, localShifts, shiftAmong, slightShift } from './resonance-shifts.ts';
import { AXES, AXIS_NAMES, type Axis, deviate } from './tolerances.ts';

/** A figure of S that is far more nearly linear in a deviation than S itself. */
export type Measure = (s: Scattering) => Complex;

/** One S-parameter over the other way in which power from its port leaves. */
export const ratioOf =
  (key: keyof Scattering): Measure =>
  (s) =>
    div(s[key], s[PARTNER[key]]);

/** The logarithm of the power from one port that is not lost, given its transmission. */
export const keptPower =
  (passed: keyof Scattering): Measure =>
  (s) =>
    complex(Math.log(power(s[passed]) + power(s[PARTNER[passed]])));

/** The logarithm of the power that is passed over that which is reflected. */
export const logLeakage =
  (passed: keyof Scattering): Measure =>
  (s) =>
    complex(Math.log(power(s[passed]) / power(s[PARTNER[passed]])));

/** What each of `AXIS_NAMES` does at its limit. */
export interface ToleranceSlopes {
  /** Of the response that the slopes were taken on. */
  readonly edges: readonly BandEdge[];
  /** How far the response slides up, as a share of the frequency. */
  readonly shifts: readonly number[];
  /** The same, but for a spurious resonance's own around it. */
  shiftsAt(frequencyGhz: number): readonly number[];
  /** The change in a measure, at a point that slides by `shifts`: by default, with the response. */
  at(frequencyGhz: number, shifts?: readonly number[]): (measure: Measure) => Complex[];
}

/** The board with one axis at a share of its limit. */
interface Probe {
  readonly share: number;
  /** Its response, as it is near a frequency. */
  near(frequencyGhz: number): Curve;
  /** Only a run of its own has these. */
  readonly resonances?: readonly Resonance[];
}

/** These only move copper or vias, so the adjoint method gives their slopes. */
const MOVES: readonly Axis[] = ['etchMm', 'bottomXMm', 'bottomYMm', 'drillXMm', 'drillYMm'];
const SMALL_SHARE = 1e-3;
/** A mesh holds only for a change in height of up to this share. */
const MOST_STRETCH = 0.15;
/** A resonance this many times beyond the band's edges is none of the passband's poles. */
const CLEAR = 1.1;

/** S + change, taken against a reference impedance that is higher by a small share. */
function changed(s: Scattering, change: Scattering, ohmsShare: number): Scattering {
  const entry = (key: keyof Scattering, squared: Complex) =>
    add(add(s[key], change[key]), scale(squared, ohmsShare / 2));
  const [loop, ends] = [sub(mul(s.s21, s.s12), complex(1)), add(s.s11, s.s22)];
  return {
    s11: entry('s11', add(mul(s.s11, s.s11), loop)),
    s21: entry('s21', mul(s.s21, ends)),
    s12: entry('s12', mul(s.s12, ends)),
    s22: entry('s22', add(mul(s.s22, s.s22), loop)),
  };
}

function adjointProbes(spec: Spec, board: Structure, nominal: Solution): Probe[] {
  const stepMm = (axis: Axis) => SMALL_SHARE * spec.tolerances[AXES[axis]];
  const changesAt = sensitivity(
    nominal,
    MOVES.map((axis) => ({ structure: deviate(board, { [axis]: NUDGE_MM }), gain: stepMm(axis) / NUDGE_MM })),
  );
  let last: { ghz: number; changes: Scattering[] } | undefined;
  const feedOhms = (etchMm: number, ghz: number) =>
    microstrip(board.substrate, board.ports[0].widthMm - etchMm, ghz).impedanceOhms;
  return MOVES.map((axis, n) => ({
    share: SMALL_SHARE,
    near(ghz) {
      if (last?.ghz !== ghz) last = { ghz, changes: changesAt(ghz) };
      const change = last.changes[n];
      // The feeds are etched too, and S is against their own impedance.
      const ohmsShare = axis === 'etchMm' ? feedOhms(stepMm(axis), ghz) / feedOhms(0, ghz) - 1 : 0;
      return (at) => changed(curveOf(nominal)(at), change, ohmsShare);
    },
  }));
}

/** Takes two more runs on the mesh of a coarse one, which must have watched `edgeSites`. */
export async function toleranceSlopes(
  spec: Spec,
  board: Structure,
  nominal: Solution,
  engine: Engine,
  onShare: (run: number, share: number) => void,
): Promise<ToleranceSlopes> {
  const settings = { ...solverSettings(spec, board, 'coarse'), mesh: nominal.lattice.mesh };
  const moves = adjointProbes(spec, board, nominal);
  const probes: Probe[] = [];
  for (const [n, axis] of AXIS_NAMES.entries()) {
    if (MOVES.includes(axis)) {
      probes.push(moves[MOVES.indexOf(axis)]);
      continue;
    }
    const limit = spec.tolerances[AXES[axis]];
    const share = axis === 'heightMm' ? Math.min(1, (MOST_STRETCH * spec.substrate.heightMm) / limit) : 1;
    const options = { ...settings, onShare: (done: number) => onShare(n + 1, done) };
    const solution =
      limit > 0 ? await solve(deviate(board, { [axis]: share * limit }), options, engine) : nominal;
    probes.push({ share, near: () => curveOf(solution), resonances: solution.resonances() });
  }

  const edges = bandEdges(curveOf(nominal), spec.passband, settings.topGhz);
  const slides = probes.map(({ near }) =>
    meanShift(edges.map((edge) => edgeShift(edge, near(edge.frequencyGhz)))),
  );
  const shifts = slides.map((slide, n) => slide / probes[n].share);
  const { fromGhz, toGhz } = spec.passband;
  const band = [fromGhz, toGhz, ...edges.map((edge) => edge.frequencyGhz)];
  const isSpurious = ({ frequencyGhz: ghz, quality }: Resonance) =>
    quality > LEAST_QUALITY && (ghz * CLEAR < Math.min(...band) || ghz > CLEAR * Math.max(...band));
  const moving = nominal
    .resonances()
    .filter(isSpurious)
    .map((resonance) => ({
      ...resonance,
      shifts: probes.map(
        ({ share, near, resonances }, n) =>
          (resonances
            ? shiftAmong(resonance, resonances, slides[n])
            : slightShift(resonance, curveOf(nominal), (ghz) => near(ghz)(ghz).s21)) / share,
      ),
    }));
  return {
    edges,
    shifts,
    shiftsAt: localShifts(shifts, moving),
    at(ghz, own) {
      const s = curveOf(nominal)(ghz);
      const seen = probes.map(({ near, share }, n) =>
        near(ghz)(ghz * (1 + (own ? own[n] * share : slides[n]))),
      );
      return (measure) => seen.map((each, n) => scale(sub(measure(each), measure(s)), 1 / probes[n].share));
    },
  };
}
