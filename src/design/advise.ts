import { ghz } from '../base/text/numbers.ts';
import { wavelengthMm } from '../rf/lines/constants.ts';
import { microstrip } from '../rf/lines/microstrip.ts';
import type { Response } from '../rf/network/response.ts';
import { highestGhz } from '../spec/spec.ts';
import { assess } from '../spec/verdict/assess.ts';
import { describeLine, isLevel } from '../spec/verdict/demands.ts';
import type { LevelLine } from '../spec/verdict/spec-line.ts';
import type { Design, Simulation } from './design.ts';
import { boardOf, circuitOf } from './design.ts';
import { proposalOf } from './draft-design.ts';

/** Lines below this impedance make poor inductors. */
const HIGH_OHMS = 110;
/** A substrate thicker than this many wavelengths in the dielectric leaks power past the filter. */
const LEAKY_SHARE = 0.1;

/** The tightest limit that this board meets on a spec line, after the allowance. */
function reachedDb({ kind, wantedDb, worst }: LevelLine): number {
  const safeMarginDb = worst?.safeMarginDb ?? 0;
  return kind === 'insertion loss'
    ? Math.ceil(10 * (wantedDb - safeMarginDb)) / 10
    : Math.floor(wantedDb + safeMarginDb);
}

/** Remedies for one missed spec line. Loosening its limit is suggested only if no other line is missed. */
function easings(design: Design, line: LevelLine, response: Response, isAlone: boolean): string[] {
  const [isLoss, reached] = [line.kind === 'insertion loss', reachedDb(line)];
  return [
    ...(isAlone && (isLoss || reached >= 3) ? [`ask for ${reached} dB, which this board gives`] : []),
    ...(isLoss
      ? [
          'use a thicker laminate or one with a lower loss tangent',
          'move the stopbands further from the passband',
        ]
      : []),
    ...(circuitOf(design).easings?.(line, response) ?? []),
  ];
}

/** For a board that was drafted for a relaxed spec, no small change will do. This states a whole spec that it meets. */
function achievableSpec(design: Design, { response, allowance }: Simulation): string | undefined {
  const eased = proposalOf(design)?.eased?.spec;
  if (!eased) return undefined;
  const [tidy, own] = [(edgeGhz: number) => Number(edgeGhz.toPrecision(3)), design.spec.stopbands];
  const stopbands = eased.stopbands.map((band) => ({
    ...band,
    fromGhz: own.some(({ fromGhz }) => fromGhz === band.fromGhz) ? band.fromGhz : tidy(band.fromGhz),
    toGhz: own.some(({ toGhz }) => toGhz === band.toGhz) ? band.toGhz : tidy(band.toGhz),
  }));
  const lines = assess({ ...eased, stopbands }, response, allowance).lines.filter(isLevel);
  if (lines.some((line) => !line.covered || (line.kind !== 'insertion loss' && reachedDb(line) < 3)))
    return undefined;
  const given = lines.map((line) => `${reachedDb(line)} dB of ${describeLine(line)}`);
  return `This board would meet a spec that asks for ${given.join('; ')}.`;
}

/** What holds the board back, whichever line is missed. */
function boardAdvice(design: Design): string[] {
  const { spec } = design;
  const { core } = boardOf(design);
  const { maxSize, rules, substrate, passband } = spec;
  const isFull = (sizeMm: number, limitMm = Infinity) => sizeMm > 0.99 * limitMm;
  const isCramped =
    isFull(core.rightMm - core.leftMm, maxSize.lengthMm) ||
    isFull(core.topMm - core.bottomMm, maxSize.widthMm);
  const topGhz = highestGhz(spec);
  const thinMm = LEAKY_SHARE * wavelengthMm(topGhz, substrate.epsR);
  const { impedanceOhms } = microstrip(substrate, rules.traceMm, passband.toGhz);
  return [
    ...(isCramped ? ['The core fills maxSize. A larger limit gives the tuner more room.'] : []),
    ...(substrate.heightMm > thinMm
      ? [
          `At ${ghz(topGhz)} waves in the substrate leak past the filter. Use a height under ${thinMm.toFixed(2)} mm, or end the stopband lower.`,
        ]
      : []),
    ...(impedanceOhms < HIGH_OHMS && substrate.heightMm <= thinMm
      ? [
          `The narrowest trace has only ${impedanceOhms.toFixed(0)} Ω. A thicker substrate or a smaller rules.trace makes better inductors.`,
        ]
      : []),
  ];
}

/** For a design that misses its spec, what would help. Empty otherwise. */
export function advise(design: Design): string[] {
  const { spec, simulation } = design;
  if (!simulation || design.verdict !== 'not met') return [];
  const missed = assess(spec, simulation.response, simulation.allowance)
    .lines.filter(isLevel)
    .filter((line) => (line.worst?.safeMarginDb ?? 0) < 0);
  const perLine = missed.flatMap((line) => {
    const ways = easings(design, line, simulation.response, missed.length === 1);
    return ways.length > 0 ? [`For the ${describeLine(line)}: ${ways.join('; ')}.`] : [];
  });
  const { spikes = [], isRinging, rejectionDb } = simulation.allowance;
  const heldDown = spikes
    .filter((spike) =>
      missed.some(
        (line) =>
          line.kind === 'rejection' &&
          spike.rejectionDb - rejectionDb < line.wantedDb &&
          spike.frequencyGhz > 0.99 * line.fromGhz &&
          spike.frequencyGhz < 1.01 * line.toGhz,
      ),
    )
    .map(
      (spike) =>
        `Only loss holds down a sharp resonance at ${ghz(spike.frequencyGhz)}, which would leave ${spike.rejectionDb.toFixed(1)} dB without it. End the stopband short of it.`,
    );
  const ringing =
    'The board was still ringing when the run ended, so the allowance is wider than usual. A wider passband rings less.';
  const given = achievableSpec(design, simulation);
  return [
    ...(given ? [given] : perLine),
    ...heldDown,
    ...boardAdvice(design),
    ...(isRinging ? [ringing] : []),
  ];
}
