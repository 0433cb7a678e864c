import type { Structure } from '../layout/board.ts';
import { add, type Complex, complex, div, power, scale, sub } from '../maths/complex.ts';
import type { Response, Scattering } from '../network/response.ts';
import { PARTNER } from '../optimiser/goals.ts';
import type { Engine } from '../solver/engine.ts';
import { NUDGE_MM, sensitivity } from '../solver/sensitivity.ts';
import { type Solution, solve } from '../solver/solve.ts';
import { solverSettings } from '../solver/solver-settings.ts';
import type { Spec } from '../spec/spec.ts';
import { AXES, AXIS_NAMES, type Axis, deviate } from './tolerances.ts';

/** One S-parameter over another. Such a ratio is far more nearly linear in a deviation than either of them. */
export type Ratio = (s: Scattering) => Complex;

export const ratioOf =
  (key: keyof Scattering): Ratio =>
  (s) =>
    div(s[key], s[PARTNER[key]]);

/** How a ratio changes with an axis at a share `u` of its limit: by `slope · u + bend · u²`. */
interface Trend {
  readonly slope: Complex;
  readonly bend: Complex;
}

/** The trend of each of `AXIS_NAMES`, at a frequency. */
export type ToleranceSlopes = (frequencyGhz: number) => (ratio: Ratio) => Trend[];

/** A run at a share of an axis's limit. */
interface Probe {
  readonly share: number;
  readonly solution: Solution;
}

/** These only move copper or vias, so their slopes come from the fields of the nominal run. */
const MOVES: readonly Axis[] = ['bottomXMm', 'bottomYMm', 'drillXMm', 'drillYMm'];

function trendThrough(nominal: Complex, probes: readonly { share: number; value: Complex }[]): Trend {
  const [ahead, behind = ahead] = probes.map(({ share, value }) => scale(sub(value, nominal), 1 / share));
  if (!ahead) return { slope: complex(0), bend: complex(0) };
  return { slope: scale(add(ahead, behind), 0.5), bend: scale(sub(ahead, behind), 0.5 / probes[0].share) };
}

/** Four coarse runs on the nominal run's mesh. That run must have watched `edgeSites`. */
export async function toleranceSlopes(
  spec: Spec,
  board: Structure,
  nominal: Solution,
  engine: Engine,
  onShare: (run: number, share: number) => void,
): Promise<ToleranceSlopes> {
  const { mesh } = nominal.lattice;
  const limit = (axis: Axis) => spec.tolerances[AXES[axis]];
  // The mesh holds only for a small change, and the response bends most with the height.
  const heightShare = Math.min(1, (0.15 * spec.substrate.heightMm) / limit('heightMm'));
  const shares: Partial<Record<Axis, number[]>> = {
    epsR: [1],
    heightMm: [heightShare, -heightShare],
    etchMm: [-Math.min(1, (0.15 * mesh.cellMm) / limit('etchMm'))],
  };
  const probes = new Map<Axis, Probe[]>(AXIS_NAMES.map((axis) => [axis, []]));
  let run = 0;
  for (const axis of AXIS_NAMES.filter((each) => limit(each) > 0)) {
    for (const share of shares[axis] ?? []) {
      run++;
      const options = {
        ...solverSettings(spec, board, 'coarse'),
        mesh,
        onShare: (done: number) => onShare(run, done),
      };
      const solution = await solve(deviate(board, { [axis]: share * limit(axis) }), options, engine);
      probes.get(axis)?.push({ share, solution });
    }
  }
  const small = 1e-3;
  const movesAt = sensitivity(
    nominal,
    MOVES.map((axis) => ({
      structure: deviate(board, { [axis]: NUDGE_MM }),
      gain: (small * limit(axis)) / NUDGE_MM,
    })),
  );

  return (frequencyGhz) => {
    const [s] = nominal.at([frequencyGhz]);
    const moves = movesAt(frequencyGhz).map((change) => ({
      share: small,
      s: {
        s11: add(s.s11, change.s11),
        s21: add(s.s21, change.s21),
        s12: add(s.s12, change.s12),
        s22: add(s.s22, change.s22),
      },
    }));
    const seen = AXIS_NAMES.map((axis) =>
      MOVES.includes(axis)
        ? [moves[MOVES.indexOf(axis)]]
        : (probes.get(axis) ?? []).map(({ share, solution }) => ({
            share,
            s: solution.at([frequencyGhz])[0],
          })),
    );
    return (ratio) =>
      seen.map((each) =>
        trendThrough(
          ratio(s),
          each.map((probe) => ({ share: probe.share, value: ratio(probe.s) })),
        ),
      );
  };
}

/** Magnitudes at each of the nominal response's frequencies. */
export interface Magnitudes {
  readonly s11: Float64Array;
  readonly s21: Float64Array;
  /** The worse of the two ports, and of the two directions. */
  readonly reflection: Float64Array;
  readonly leakage: Float64Array;
}

/** Predicts a board whose axes lie at the given shares of their limits, with no further run. */
export function builtResponse(
  nominal: Response,
  slopes: ToleranceSlopes,
): (shares: readonly number[]) => Magnitudes {
  const points = nominal.map((s) => {
    // The smaller part goes on top, so that a ratio is never near a pole.
    const passes = power(s.s21) > power(s.s11);
    const trendsOf = slopes(s.frequencyGhz);
    const ratios = (passes ? (['s11', 's22'] as const) : (['s21', 's12'] as const)).map(ratioOf);
    return {
      passes,
      ratios: ratios.map((ratio) => ({ value: ratio(s), trends: trendsOf(ratio) })),
      kept: [power(s.s11) + power(s.s21), power(s.s22) + power(s.s12)],
    };
  });

  return (shares) => {
    const [s11, s21, reflection, leakage] = [0, 1, 2, 3].map(() => new Float64Array(points.length));
    for (const [n, { passes, ratios, kept }] of points.entries()) {
      for (const [port, { value, trends }] of ratios.entries()) {
        let { re, im } = value;
        for (let axis = 0; axis < shares.length; axis++) {
          const [u, { slope, bend }] = [shares[axis], trends[axis]];
          re += u * (slope.re + u * bend.re);
          im += u * (slope.im + u * bend.im);
        }
        // The power that is lost stays as it was, and the ratio shares out the rest.
        const larger = Math.sqrt(kept[port] / (1 + re * re + im * im));
        const smaller = larger * Math.sqrt(re * re + im * im);
        reflection[n] = Math.max(reflection[n], passes ? smaller : larger);
        leakage[n] = Math.max(leakage[n], passes ? larger : smaller);
        if (port > 0) continue;
        s11[n] = passes ? smaller : larger;
        s21[n] = passes ? larger : smaller;
      }
    }
    return { s11, s21, reflection, leakage };
  };
}
