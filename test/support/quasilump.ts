import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { PROJECT_ROOT } from './shared.ts';

export const CLI = join(PROJECT_ROOT, 'dist', 'cli.js');

/** How a child process ended, and all that it printed. */
export async function outcome(child) {
  const [[status, signal], stdout, stderr] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stderr),
  ]);
  return { status, signal, stdout, stderr };
}

/** Starts the built command, which no test lets open a browser. */
export const start = (args, { cwd, env } = {}) =>
  spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, BROWSER: 'none', ...env } });

export const quasilump = (args, options) => outcome(start(args, options));

export const stored = (folder) => JSON.parse(readFileSync(join(folder, 'design.json'), 'utf8'));
