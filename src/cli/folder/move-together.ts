import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

export type Move = readonly [from: string, to: string];

// A list that was cut short does not parse, so nothing moves.
const MOVER = `
  const fs = require('node:fs');
  fs.writeSync(1, 'ready');
  try {
    for (const [from, to] of JSON.parse(fs.readFileSync(0, 'utf8'))) fs.renameSync(from, to);
  } catch ({ code, message }) {
    fs.writeSync(2, JSON.stringify({ code, message }));
    process.exitCode = 1;
  }`;

/**
 * Renames files in order. No file system renames several files at once, so a process in a session of its
 * own does it: killing this command, or its whole process group, cannot stop the moves half way.
 */
export async function moveTogether(moves: readonly Move[]): Promise<void> {
  const mover = spawn(process.execPath, ['--input-type=commonjs', '--no-warnings', '-e', MOVER], {
    detached: true,
    windowsHide: true,
  });
  // If the mover dies, its status says so; the broken pipe adds nothing.
  mover.stdin.on('error', () => {});
  mover.stdout.once('data', () => mover.stdin.end(JSON.stringify(moves)));
  const [[status], complaint] = await Promise.all([once(mover, 'close'), text(mover.stderr)]);
  if (status === 0) return;
  const cause: object = complaint.startsWith('{') ? JSON.parse(complaint) : { code: 'EINTR' };
  throw Object.assign(new Error('the files could not be moved into place'), cause);
}
