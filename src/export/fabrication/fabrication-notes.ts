import { toMicrometre } from '../../geometry/shapes.ts';
import type { Board, Hole } from '../../layout/board.ts';
import type { Spec } from '../../spec/spec.ts';
import { decimal } from '../../text/numbers.ts';
import { oneLine } from '../../text/phrases.ts';
import type { Layer } from './board-layers.ts';

/** What a fab's order form asks for, so that the notes and the job file cannot disagree. */
export const orderFigures = ({ outline, substrate }: Board) => ({
  lengthMm: toMicrometre(outline.rightMm - outline.leftMm),
  widthMm: toMicrometre(outline.topMm - outline.bottomMm),
  thicknessMm: toMicrometre(substrate.heightMm + 2 * substrate.copperMm),
  // ENIG's nickel is lossy at these frequencies, and HASL is too uneven.
  finish: 'Immersion silver',
});

const COLUMNS = 92;

/** Quoted on one line, so that the user's text cannot pass for an instruction to the fab. */
const quoted = (text: string) => JSON.stringify(oneLine(text));

function holeList(holes: readonly Hole[]): string {
  const sizes = [...new Set(holes.map(({ drillMm }) => drillMm))].sort((a, b) => a - b);
  const count = (sizeMm: number) => holes.filter(({ drillMm }) => drillMm === sizeMm).length;
  return sizes.map((sizeMm) => `${count(sizeMm)} of ${decimal(sizeMm)} mm`).join(', ') || 'none';
}

function numbered(note: string, index: number): string {
  const lines = oneLine(note).match(new RegExp(`\\S.{0,${COLUMNS - 6}}(?= |$)|\\S+`, 'g'));
  return `${String(index + 1).padStart(2)}. ${lines?.join('\n    ')}`;
}

/** One page for the fab and for whoever mounts the board. `remarks` follow the notes that every board has. */
export function fabricationNotes(
  board: Board,
  { rules, tolerances }: Spec,
  layers: readonly Layer[],
  stem: string,
  remarks: readonly string[],
): string {
  const { substrate } = board;
  const { lengthMm, widthMm, thicknessMm, finish } = orderFigures(board);
  const order = [
    ['Board', `${lengthMm} x ${widthMm} mm, 2 layers, ${thicknessMm} mm over the copper`],
    ['Laminate', `${quoted(substrate.name)}, no substitute`],
    ['Core', `${decimal(substrate.heightMm)} mm, not counting copper`],
    ['Designed for', `Dk ${decimal(substrate.epsR)}, loss tangent ${decimal(substrate.lossTangent)}`],
    ['Copper', `${decimal(substrate.copperMm * 1000)} um finished, on both sides`],
    ['Finish', finish],
    ['Trace, gap', `${decimal(rules.traceMm)} mm, ${decimal(rules.gapMm)} mm or more`],
    ['Annular ring', `${decimal(rules.annularRingMm)} mm or more`],
    ['Plated holes', holeList(board.vias)],
    ['Unplated holes', holeList(board.mountingHoles)],
  ];
  const notes = [
    'No solder mask or legend on the RF copper. The large openings in the mask are meant: do not shrink them.',
    'The shapes of the copper are the circuit. Add no thieving, teardrops or order number, and remove no copper.',
    `Widths and holes are finished sizes. The design assumes widths within ${decimal(tolerances.etchMm)} mm, ` +
      `bottom to top copper within ${decimal(tolerances.registrationMm)} mm, ` +
      `and hole positions within ${decimal(tolerances.drillPositionMm)} mm.`,
    'Tell us before you start if plating will leave the copper thicker than stated.',
    'ENIG may stand in for the finish, though its nickel adds loss. Do not use HASL.',
    ...remarks,
  ];
  const table = (rows: string[][]) => rows.map(([name, value]) => `${name.padEnd(18)}${value}`);
  return [
    `Fabrication notes for ${quoted(board.name)}`,
    '',
    ...table(order),
    '',
    ...notes.map(numbered),
    '',
    'Files, in millimetres and all seen from the top:',
    ...table([...layers.map(({ suffix, label }) => [stem + suffix, label]), [`${stem}.gbrjob`, 'job file']]),
    '',
  ].join('\n');
}
