// A ladder's dimensions. Each serves an arm and its mirror image, and carries the arm's number. Lengths of lines and
// capacitors run along x; those of traps and shorts run out from the feeds' axis.

import type { Dimension } from '../common/circuit.ts';
import type { Pattern, Rung } from './pattern.ts';
import { drawnRungs } from './pattern.ts';

/** The names that an arm's dimensions would have. Only those of its own kind exist. */
export const namesOf = ({ index }: Pick<Rung, 'index'>) => ({
  line: { length: `line${index}LengthMm`, onward: `line${index}OnwardMm`, width: `line${index}WidthMm` },
  plate: {
    length: `capacitor${index}LengthMm`,
    width: `capacitor${index}WidthMm`,
    sideGap: `capacitor${index}SideGapMm`,
    endGap: `capacitor${index}EndGapMm`,
  },
  fingers: { length: `finger${index}LengthMm`, width: `finger${index}WidthMm`, gap: `finger${index}GapMm` },
  neck: { length: `neck${index}LengthMm`, width: `neck${index}WidthMm` },
  patch: { length: `patch${index}LengthMm`, width: `patch${index}WidthMm` },
  short: { length: `short${index}LengthMm`, width: `short${index}WidthMm` },
});

function labelsOf(rung: Rung): [string, string][] {
  const { line, plate, fingers, neck, patch, short } = namesOf(rung);
  const when = (holds: unknown, ...labels: [string, string][]) => (holds ? labels : []);
  const end = rung.capacitor ? 'to the capacitor' : 'to the middle of the next arm';
  return [
    ...when(
      rung.kind === 'series',
      [line.length, `series line, from the port's side ${end}`],
      [line.width, 'series line'],
    ),
    ...when(rung.capacitor, [line.onward, 'series line, from the capacitor to the middle of the next arm']),
    ...when(
      rung.capacitor === 'plate',
      [plate.length, "capacitor's top plate, along the feeds"],
      [plate.width, 'both plates, across the feeds'],
      [plate.sideGap, 'from the lower plate to the ground beside it'],
      [plate.endGap, "from the lower plate's ends to the ground, and from the top plate to the via's pad"],
    ),
    ...when(
      rung.capacitor === 'fingers',
      [fingers.length, 'overlap of the fingers'],
      [fingers.width, 'each finger'],
      [fingers.gap, 'between the fingers, and at their ends'],
    ),
    ...when(
      rung.trap,
      [neck.length, "trap's line, from the feeds' axis to its patch"],
      [neck.width, "trap's line"],
      [patch.length, 'patch, out from its line'],
      [patch.width, 'patch, along the feeds'],
    ),
    ...when(
      rung.short,
      [short.length, "shorted stub, from the feeds' axis to the centre of its via"],
      [short.width, 'shorted stub'],
    ),
  ];
}

export const dimensionNamesOf = (rung: Rung): string[] => labelsOf(rung).map(([name]) => name);

export const ladderDimensions = (pattern: Pattern): Dimension[] =>
  drawnRungs(pattern)
    .flatMap(labelsOf)
    .map(([name, label]) => ({
      name,
      label,
      ...(/WidthMm$|^(patch|capacitor)\d+Length/.test(name) && { byEtch: -1 }),
      ...(/GapMm$/.test(name) && { byEtch: 1 }),
      ...(/^short\d+Length/.test(name) && { byDrill: 1 }),
    }));
