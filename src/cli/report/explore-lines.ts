import { oneLine, sentence } from '../../base/text/phrases.ts';
import type { Option } from '../../design/choice/explore.ts';
import { ESTIMATES_NOTE, optionFacts } from '../../design/option-facts.ts';
import type { Spec } from '../../spec/spec.ts';
import { shellPath } from './second-spin.ts';
import { table } from './table.ts';

/** What `explore --json` prints. */
export const exploreSummary = (options: readonly Option[]) => ({
  source: 'circuit model',
  note: ESTIMATES_NOTE,
  candidates: options.map(optionFacts).map(({ texts: _, ...facts }) => facts),
});

export function exploreLines({ name }: Spec, options: readonly Option[]): string[] {
  const all = options.map(optionFacts);
  const [heading, ...rows] = table(
    [
      ['', 'size without feeds', 'area', 'loss', 'yield', 'margin'],
      ...all.map(({ texts, coreMm2 }, n) => [
        `${n + 1}`,
        texts.size,
        `${coreMm2.toFixed(0)} mm²`,
        texts.loss,
        texts.yield,
        texts.margin,
      ]),
    ],
    1,
  );
  const quoted = (word: string) => (word.startsWith('--') ? word : shellPath(word));
  return [
    `Candidates for ${oneLine(name)}. ${ESTIMATES_NOTE}`,
    '',
    heading,
    ...rows,
    '',
    ...all.flatMap(({ title, board, texts, flags }, n) => [
      `  ${n + 1}  ${sentence(texts.bestAt)}: ${title}, on ${oneLine(board)}. It ${texts.likely}.`,
      `     ${flags.map(quoted).join(' ')}`,
    ]),
    '',
    'To build one, run "quasilump design" with the same spec and its flags.',
  ];
}
