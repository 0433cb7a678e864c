import { expect, test } from 'vitest';
import { reportLines } from '../../src/cli/report/design-lines.ts';
import { accountOf } from '../../src/design/account.ts';
import { readDesign } from '../../src/design/file/read-design.ts';
import { designJson } from '../../src/design/file/write-design.ts';
import { designFiles } from '../../src/export/design-files.ts';
import { readSpec } from '../../src/spec/read-spec.ts';
import { specText } from '../../src/spec/spec-text.ts';
import { sampleDesign } from '../support/sample-design.ts';

const SHOP = `
  rules: { trace: 0.2 mm }
  stock: [{ laminate: fr4, finishes: OSP, cores: [{ height: 0.5 mm, board: 0.6 mm }] }]`;
const readFile = () => Buffer.from(SHOP);
const designFor = (text) => ({
  ...sampleDesign,
  spec: readSpec(`passband: 3.1-10.6 GHz\n${text}`, { readFile }).spec,
});
const squashed = (text) => text.replace(/\s+/g, ' ');

test.each([
  ['fab: jlcpcb\nrules: { gap: 0.08 mm }', [/0.08 mm, is finer than the 0.1 mm that is standard at JLCPCB/]],
  ['fab: pcbway\nlaunch: sma', [/DOES NOT GRIP/, /rated to 18 GHz/]],
  ['substrate: ro3003', [/RO3003 .* not known to be stocked/]],
  [
    'fab: shop.yaml\nrules: { trace: 0.15 mm }\nsubstrate: { height: 0.53 mm }',
    [
      /finer than the 0.2 mm that is standard at "shop"/,
      /0.6 mm board has 0.5 mm of dielectric, not 0.53 mm/,
      /The passband loses/,
    ],
  ],
])('the warnings for %j are printed, written for the fab, and outlive saving', async (text, expected) => {
  const design = designFor(text);
  const { warnings } = accountOf(design);
  // The sample's dimensions were not drawn for these specs, so each is first told that it misses.
  const patterns = [/on the circuit model/, ...expected];
  expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  const notes = Buffer.from((await designFiles(design, '')).get('gerbers/filter-notes.txt')).toString();
  for (const warning of warnings) {
    expect(reportLines(design, 'out', [])).toContain(`Warning: ${warning}`);
    expect(squashed(notes)).toContain(warning);
  }
  expect(accountOf(readDesign(designJson(design, {}))).warnings).toEqual(warnings);
  expect(readSpec(specText(design.spec)).spec).toEqual(design.spec);
});

test("the order form names the fab's finish and the smallest hole", () => {
  const { lines, form } = accountOf(designFor('fab: jlcpcb\nrules: { drill: 0.35 mm }')).order;
  expect(lines).toContainEqual(expect.objectContaining({ label: 'Finish', value: 'ENIG' }));
  expect(form.fab).toBe('JLCPCB');
  expect(form.choices).toContainEqual({ label: 'Surface finish', value: 'ENIG' });
  expect(form.choices).toContainEqual({ label: 'Smallest hole', value: '0.35 mm' });
  expect(accountOf(designFor('')).order.form).toBeUndefined();
});
