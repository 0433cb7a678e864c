import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { outcome, quasilump } from '../support/quasilump.ts';
import { scratchFolder } from '../support/scratch.ts';
import { shared } from '../support/shared.ts';

test.each(['thesis', 'ro4350b', 's-band'])(
  'the referee finds no fault in the untuned %s board',
  async (name) => {
    const folder = scratchFolder();
    const designed = await quasilump([
      'design',
      shared('specs', `${name}.yaml`),
      '--no-tune',
      '--out',
      folder,
    ]);
    expect(designed).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout } = await outcome(spawn(shared('referee', 'measure'), [folder]));
    expect(JSON.parse(stdout)).toMatchObject({ faults: [], dxfChecked: true });
    expect(status).toBe(0);
  },
);
