import type { Spec } from '../spec/spec.ts';
import type { Board } from './board.ts';
import type { Dimensions } from './dimensions.ts';
import { drawBoard } from './draw-board.ts';
import { realise } from './realise.ts';

export const layoutBoard = (spec: Spec, dimensions: Dimensions): Board =>
  realise(spec.name, spec.substrate, drawBoard(spec), dimensions);
