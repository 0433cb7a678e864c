import { LAMINATES } from '../../spec/laminates.ts';
import type { Laminate } from '../../spec/read-laminate.ts';
import { table } from '../report/table.ts';
import { print, printJson } from '../report/terminal.ts';
import { command, DONE, JSON_FLAG } from './command.ts';

const row = ({ name, epsR, processEpsR, lossTangent, cores, foils }: Laminate): string[] => [
  name,
  ...[epsR, processEpsR ?? '', lossTangent].map(String),
  foils.map(({ copperMm }) => Math.round(copperMm * 1000)).join(' '),
  cores.map(({ heightMm }) => heightMm).join(' '),
];

export const substrates = command({
  usage: 'substrates',
  summary: 'List the built-in laminates',
  positionals: {},
  flags: { json: JSON_FLAG },
  examples: [
    ['substrates', 'List them'],
    ['substrates --json', 'With tolerances, roughness and sources'],
  ],
  async run({ json }) {
    const heading = ['name', 'design Dk', 'process Dk', 'tan δ', 'copper, um', 'heights, mm'];
    const note = 'Designs use the design Dk, unless the spec gives epsR. --json adds tolerances and sources.';
    if (json) printJson(LAMINATES);
    else print(...table([heading, ...LAMINATES.map(row)], heading.length), '', note);
    return DONE;
  },
});
