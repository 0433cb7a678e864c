import { expect, it } from 'vitest';
import { verifyDesign } from '../../src/design/verify-design.ts';
import { onNodeEngine } from '../../src/node/node-engine.ts';
import { sampleDesign } from '../support/sample-design.ts';

it('starts no run under a signal that is already aborted', async () => {
  await expect(onNodeEngine(verifyDesign, sampleDesign, { signal: AbortSignal.abort() })).rejects.toThrow(
    'stopped',
  );
});
