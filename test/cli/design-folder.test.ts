import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderName } from '../../src/cli/commands/design-folder.ts';

test.each([
  ['uwb-ro4350b', 'uwb-ro4350b'],
  ['bandpass-3.1-10.6GHz', 'bandpass-3.1-10.6GHz'],
  ['../../etc/passwd', 'etc-passwd'],
  ['滤波器 A', '滤波器-A'],
  ['..', 'filter'],
  ['NUL', 'filter-NUL'],
])('%s goes to output/%s', (name, folder) => expect(folderName(name)).toBe(folder));

test('any name gives one visible folder that is not a flag', () => {
  const isHarmless = (name) => /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,70}$/u.test(folderName(name));
  fc.assert(fc.property(fc.string({ unit: 'binary', size: 'medium' }), isHarmless), { seed: 1 });
});
