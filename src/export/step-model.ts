import type { Board } from '../layout/board.ts';
import { modelName } from './plain-name.ts';
import { assemble } from './step/assemble.ts';
import { boardSolids } from './step/board-solids.ts';
import { stepData } from './step/step-data.ts';

/** The whole board as named solids in millimetres, in the Gerbers' x and y. */
export function stepModel(board: Board): string {
  const name = modelName(board.name);
  const data = stepData();
  assemble(data, name, boardSolids(board));
  return [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION(('Microstrip band-pass filter'),'2;1');",
    `FILE_NAME('${name}','',(''),(''),'quasilump','quasilump','');`,
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    'ENDSEC;',
    'DATA;',
    ...data.records,
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n');
}
