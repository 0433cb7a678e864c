// To add a study, write a module that exports a `Study`, list it here, and run `npm run evidence -- NAME`.

import { centring } from './centring.ts';
import { checkSpeed } from './check-speed.ts';
import { checkedBoards, checkedExamples } from './checked-boards.ts';
import { coats } from './coats.ts';
import { corners } from './corners.ts';
import { edits } from './edits.ts';
import { estimates, preferences } from './estimates.ts';
import { example } from './example.ts';
import { launches } from './launches.ts';
import { lineModels } from './line-models.ts';
import { lines } from './lines.ts';
import { measuredFilters } from './measured-filters.ts';
import { mesh } from './mesh.ts';
import { pageSpeed } from './page-speed.ts';
import { reach } from './reach.ts';
import { references } from './references.ts';
import { slanted } from './slanted.ts';
import { speed } from './speed.ts';
import { stackUpCost } from './stack-up-cost.ts';
import { stubCoupling } from './stub-coupling.ts';
import type { Study } from './study.ts';
import { tightening } from './tightening.ts';
import { tunedBoards } from './tuned-boards.ts';

/** In the page's order. */
export const STUDIES: Readonly<Record<string, Study>> = {
  example,
  reach,
  estimates,
  preferences,
  tightening,
  'tuned-boards': tunedBoards,
  speed,
  'stack-up-cost': stackUpCost,
  references,
  mesh,
  lines,
  'measured-filters': measuredFilters,
  'checked-boards': checkedBoards,
  'checked-examples': checkedExamples,
  slanted,
  'check-speed': checkSpeed,
  'line-models': lineModels,
  coats,
  corners,
  centring,
  launches,
  edits,
  'stub-coupling': stubCoupling,
  'page-speed': pageSpeed,
};
