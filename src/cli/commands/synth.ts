import { METHODS, type Method } from '../../circuits/section/synthesis.ts';
import { synthesisReport } from '../../circuits/section/synthesis-report.ts';
import { parseFrequencyGhz, parseNumber } from '../../input/quantity.ts';
import { synthesisLines } from '../report/synthesis-lines.ts';
import { print, printJson } from '../report/terminal.ts';
import { command, DONE, JSON_FLAG, valueFlag } from './command.ts';

const TAKES = Object.entries(METHODS).map(([method, names]) => `${method} takes ${names.join(' ')}`);

export const synth = command({
  usage: 'synth',
  summary: 'Print the lumped circuit for given poles and zeros',
  positionals: {},
  flags: {
    method: { ...valueFlag(TAKES.join('; ')), choices: Object.keys(METHODS) as Method[], demandOption: true },
    f1: valueFlag('The low matched frequency, such as 3GHz. A bare number is in GHz'),
    f2: valueFlag('The middle matched frequency'),
    f3: valueFlag('The high matched frequency'),
    f4: valueFlag('The first transmission zero'),
    f5: valueFlag('The second transmission zero'),
    z0: valueFlag('The system impedance, in ohms (default: 50)'),
    json: JSON_FLAG,
  },
  examples: [
    ['synth --method mid-band --f1 3GHz --f2 5.4GHz --f4 13GHz', 'Three poles, and a zero at 13 GHz'],
  ],
  async run(flags) {
    const [f1Ghz, f2Ghz, f3Ghz, f4Ghz, f5Ghz] = (['f1', 'f2', 'f3', 'f4', 'f5'] as const).map((name) =>
      flags[name] === undefined ? undefined : parseFrequencyGhz(flags[name], `--${name}`, 'GHz'),
    );
    const ohms = flags.z0?.replace(/\s*(ohms?|Ω)$/iu, '');
    const z0Ohms = ohms === undefined ? undefined : parseNumber(ohms, '--z0');
    const report = synthesisReport({ method: flags.method, f1Ghz, f2Ghz, f3Ghz, f4Ghz, f5Ghz, z0Ohms });
    if (flags.json) printJson(report);
    else print(...synthesisLines(report));
    return DONE;
  },
});
