import { cpw } from '../../lines/cpw.ts';
import { bisect } from '../../network/bisect.ts';
import { SYSTEM_OHMS } from '../../network/response.ts';
import { centreGhz } from '../../spec/bands.ts';
import type { Connector } from '../../spec/connector.ts';
import type { Spec } from '../../spec/spec.ts';
import { feedWidthMm } from '../filter-frame.ts';
import { toMicrometre } from '../margins.ts';

/** The strip of a 50 Ω grounded CPW in mid-band, where the gap depends on the strip. */
export function matchedWidthMm(spec: Spec, gapMm: (widthMm: number) => number): number {
  const { substrate, rules, passband } = spec;
  const isTooNarrow = (widthMm: number) =>
    cpw(substrate, widthMm, gapMm(widthMm), centreGhz(passband), 'metal').impedanceOhms > SYSTEM_OHMS;
  // Grounds beside a strip only lower its impedance, so the microstrip's width is the most that it needs.
  const widestMm = Math.max(feedWidthMm(spec), rules.traceMm);
  return Math.max(rules.traceMm, toMicrometre(bisect(isTooNarrow, rules.traceMm, widestMm)));
}

/**
 * The grounded CPW under the pin. Its grounds lie as far apart as the connector's dielectric is wide, so that
 * the return current need not detour, but no further from the strip than a substrate height, past which they
 * would carry little of it. The gap rule wins over both, and also holds for a pin that overhangs the strip.
 */
export function launchLine(spec: Spec, connector: Connector): { widthMm: number; gapMm: number } {
  const gapMm = (widthMm: number) =>
    Math.max(
      toMicrometre(Math.min((connector.dielectricMm - widthMm) / 2, spec.substrate.heightMm)),
      spec.rules.gapMm + toMicrometre(Math.max(0, connector.pinWidthMm - widthMm) / 2),
    );
  const widthMm = matchedWidthMm(spec, gapMm);
  return { widthMm, gapMm: gapMm(widthMm) };
}
