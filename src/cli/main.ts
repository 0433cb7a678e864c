#!/usr/bin/env node
import { InputError } from '../base/input/input-error.ts';
import { messageOf } from '../base/text/phrases.ts';
import { check } from './commands/check.ts';
import { NOT_MET, REFUSED } from './commands/command.ts';
import { compare } from './commands/compare.ts';
import { design } from './commands/design.ts';
import { explore } from './commands/explore.ts';
import { exportFiles } from './commands/export.ts';
import { simulate } from './commands/simulate.ts';
import { studio } from './commands/studio.ts';
import { substrates } from './commands/substrates.ts';
import { synth } from './commands/synth.ts';
import { tune } from './commands/tune.ts';
import { estimate } from './commands/yield.ts';
import { errorCode } from './node/read-input.ts';
import { hasWritten } from './output-folder/write-folder.ts';
import { readCommandLine } from './read-command-line.ts';
import { tell } from './report/terminal.ts';

const COMMANDS = [
  design,
  explore,
  tune,
  exportFiles,
  simulate,
  estimate,
  check,
  compare,
  studio,
  synth,
  substrates,
];

let hasFailed = false;

function fail(error: unknown): void {
  const cause = messageOf(error);
  tell(`quasilump: ${error instanceof InputError ? cause : `this is our fault, not your input's: ${cause}`}`);
  if (process.env.QUASILUMP_DEBUG) console.error(error);
  hasFailed = true;
}

// Decided last, since a command goes on to write its files after standard output has failed.
process.on('exit', () => {
  if (!hasFailed) return;
  if (hasWritten()) tell('quasilump: the files were written all the same.');
  process.exitCode = hasWritten() ? NOT_MET : REFUSED;
});

// A reader that leaves early, as `head` does, must not cost the user their files.
process.stderr.on('error', () => {});
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE' && !hasFailed)
    fail(new InputError(`Cannot print the result: ${error.message}.`));
});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

try {
  process.exitCode = await readCommandLine(process.argv.slice(2), COMMANDS)();
} catch (error) {
  fail(error);
}
