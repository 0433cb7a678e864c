import { FABS, type Fab } from '../../spec/fabs.ts';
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

const stockRows = ({ name, stock }: Fab): string[][] =>
  stock.map(({ laminate, copperMm, cores, finishes }) => [
    name,
    laminate,
    String(Math.round(copperMm * 1000)),
    cores.map(({ heightMm }) => heightMm).join(' '),
    finishes.join(', '),
  ]);

function printFabs(): void {
  const heading = ['fab', 'laminate', 'copper, um', 'heights, mm', 'finishes'];
  const note = 'All of it is second-hand: check it on the quote. --json adds rules and sources.';
  print(...table([heading, ...FABS.flatMap(stockRows)], heading.length), '', note);
}

function printLaminates(): void {
  const heading = ['name', 'design Dk', 'process Dk', 'tan δ', 'copper, um', 'heights, mm'];
  const note = 'Designs use the design Dk, unless the spec gives epsR. --json adds tolerances and sources.';
  print(...table([heading, ...LAMINATES.map(row)], heading.length), '', note);
}

export const substrates = command({
  usage: 'substrates',
  summary: 'List the built-in laminates',
  positionals: {},
  flags: {
    fabs: { type: 'boolean', describe: 'List what the built-in fabs stock instead' },
    json: JSON_FLAG,
  },
  examples: [
    ['substrates', 'List them'],
    ['substrates --json', 'With tolerances, roughness and sources'],
    ['substrates --fabs', 'What each fab stocks'],
  ],
  async run({ fabs, json }) {
    if (json) printJson(fabs ? FABS : LAMINATES);
    else if (fabs) printFabs();
    else printLaminates();
    return DONE;
  },
});
