// Times `design` and `simulate` beside one openEMS run on the same board. It needs Linux, for peak memory.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { REFUSED } from '../src/cli/commands/command.ts';
import { table } from '../src/cli/report/table.ts';
import { boardOf } from '../src/design/design.ts';
import { readDesign } from '../src/design-file/read-design.ts';
import { openemsModel, openemsSettings } from '../src/openems/openems-model.ts';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** The other values of the thesis's spec are the defaults. */
const THESIS = ['--eps-r', '3.38', '--copper', '18um', '--max-length', '7.4mm', '--max-width', '4.6mm'];

const folder = mkdtempSync(join(tmpdir(), 'quasilump-bench-'));

function peakMb(pid: number | undefined): number {
  try {
    return Number(/VmHWM:\s+(\d+) kB/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) * 1.024e-3;
  } catch {
    return 0; // It has just ended.
  }
}

/** A whole process from a cold start: its wall time, and its peak resident memory. */
async function measure(label: string, program: string, ...args: string[]) {
  console.error(`Running ${label}…`);
  const startMs = performance.now();
  const child = spawn(program, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  let megabytes = 0;
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, peakMb(child.pid));
  }, 50);
  const [status] = await once(child, 'exit').finally(() => clearInterval(sampler));
  const isDone = program === process.execPath ? status !== null && status !== REFUSED : status === 0;
  if (!isDone) throw new Error(`${label} failed.`);
  return { label, seconds: (performance.now() - startMs) / 1000, megabytes };
}

async function bench(): Promise<string[]> {
  const whole = await measure(
    'quasilump design',
    process.execPath,
    CLI,
    'design',
    '--out',
    'board',
    ...THESIS,
  );
  const solver = await measure('quasilump simulate', process.execPath, CLI, 'simulate', 'board');
  const { spec, dimensions, simulation, verdict } = readDesign(
    readFileSync(join(folder, 'board/design.json')),
  );
  const model = openemsModel(boardOf({ spec, dimensions }), openemsSettings(spec));
  writeFileSync(join(folder, 'model.xml'), model.xmls[0]);
  const openems = await measure('openEMS, one port', 'openEMS', 'model.xml');
  const rows = [openems, solver, whole].map(({ label, seconds, megabytes }) => [
    label,
    `${seconds.toFixed(1)} s`,
    `${(openems.seconds / seconds).toFixed(1)} ×`,
    `${megabytes.toFixed(0)} MB`,
  ]);
  return [
    `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}. Verdict: ${verdict}.`,
    `openEMS: ${model.cells} cells, ${model.cellMm.toFixed(3)} mm at copper edges, ${model.steps} steps.`,
    `quasilump simulate: ${simulation?.cells} cells, ${simulation?.cellMm.toFixed(3)} mm, both ports.`,
    ...table([['', 'time', 'speed', 'peak memory'], ...rows]),
  ];
}

try {
  if (spawnSync('openEMS', { cwd: folder }).error)
    throw new Error('Install openEMS: sudo apt install openems');
  console.log((await bench()).join('\n'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
