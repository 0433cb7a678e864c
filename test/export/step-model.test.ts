import { describe, expect, it } from 'vitest';
import { stepModel } from '../../src/export/step/step-model.ts';
import { awkwardBoard, sampleBoard } from '../support/awkward-board.ts';

// OpenCascade mends a shell as it reads it, so the topology is checked here, on the text.
describe.each([
  ['the sample', sampleBoard],
  ['an awkward board', awkwardBoard],
])('the STEP file of %s', (_, board) => {
  const text = stepModel(board);
  const records = new Map([...text.matchAll(/^(#\d+)=([^;]*);/gm)].map(([, id, record]) => [id, record]));
  const references = (record) => record.match(/#\d+/g) ?? [];
  const all = (kind) => [...records].filter(([, record]) => record.startsWith(`${kind}(`));

  it('refers only to records that it has, with a point in every coordinate', () => {
    expect(references(text).filter((id) => !records.has(id))).toEqual([]);
    for (const [, record] of [...all('CARTESIAN_POINT'), ...all('DIRECTION')])
      expect(record).toMatch(/,\((-?\d+\.\d*,?){3}\)\)$/);
  });

  it('uses each edge once in each direction, so that every shell is closed', () => {
    const uses = all('ORIENTED_EDGE').map(([, record]) => record.match(/#\d+,\.[TF]/)[0]);
    expect(uses.sort()).toEqual(
      all('EDGE_CURVE')
        .flatMap(([id]) => [`${id},.F`, `${id},.T`])
        .sort(),
    );
  });

  it('joins the edges of every loop end to end', () => {
    for (const [, loop] of all('EDGE_LOOP')) {
      const ends = references(loop).map((id) => {
        const [start, end] = references(records.get(references(records.get(id))[0]));
        return records.get(id).endsWith('.T.)') ? [start, end] : [end, start];
      });
      expect(ends.map(([start]) => start)).toEqual(ends.map((_, i) => ends.at(i - 1)[1]));
    }
  });
});
