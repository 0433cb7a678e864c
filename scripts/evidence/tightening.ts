import fc from 'fast-check';
import { anyTightening, worsening } from '../../test/support/tightened.ts';
import type { Study } from './study.ts';

const PAIRS = 40;

export const tightening: Study = {
  title: 'Tightening a line',
  method: `Pairs of drafts for random ordinary specs, with one rejection tightened by 5 to 20 dB, or the loss by 30 to 75 %, often out of reach.
A pair is worse if the tighter draft gives over 1 dB less rejection, or 0.3 dB more loss, on that line.`,
  rows: ['drafts'],
  async measure(_row, { seed = '1' }) {
    const results = fc.sample(anyTightening, { seed: Number(seed), numRuns: PAIRS }).map(worsening);
    const worse = results.filter(({ worseDb, mostDb }) => worseDb > mostDb);
    return {
      cells: {
        worse: `${worse.length} of ${PAIRS}`,
        'by, dB': worse.map(({ worseDb }) => worseDb.toFixed(1)).join(', '),
      },
    };
  },
};
