import type { Assessment } from '../../spec/verdict/assess.ts';
import { describeLine } from '../../spec/verdict/demands.ts';
import { isMissed, lineTexts, type SpecLine } from '../../spec/verdict/spec-line.ts';
import { ghz, table } from './table.ts';

function row(line: SpecLine, isFullWave: boolean): string[] {
  const { wanted, gap, result } = lineTexts(line);
  const asked = [describeLine(line) + (gap ? ` (${gap})` : ''), wanted];
  if (!result) return asked;
  const atGhz = line.worst?.atGhz;
  const got = [result.got, atGhz === undefined ? '' : ghz(atGhz), result.margin];
  const safe = [result.safeMargin, isMissed(line) ? 'FAILS' : 'ok'];
  // Scripts read these rows, so the minus sign is ASCII's.
  return [...asked, ...got, ...(isFullWave ? safe : [])].map((cell) => cell.replace('−', '-'));
}

/** Each line of the spec. A full-wave result also shows what is left after its solver's allowance. */
export function marginLines({ lines }: Pick<Assessment, 'lines'>, isFullWave: boolean): string[] {
  const heading = ['', 'wanted', 'got', 'at', 'margin', ...(isFullWave ? ['after allowance'] : [])];
  return table([heading, ...lines.map((line) => row(line, isFullWave))]);
}
