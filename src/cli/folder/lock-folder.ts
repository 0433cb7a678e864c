import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../file-error.ts';
import { clearStaging, STAGING } from './staging.ts';

const OWNER = 'pid';
const PAUSE_MS = 50;

/** Time for a new owner to sign its name, or for a killed run's last moves. */
const SILENCE_MS = 200;

/** A write takes well under a second. After this long, the owner's number is some other process's. */
const PATIENCE_MS = 10_000;

function hasLiveOwner(folder: string): boolean {
  try {
    const pid = Number(readFileSync(join(folder, STAGING, OWNER), 'utf8'));
    // Signal 0 only asks whether the process exists.
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Waits for a run that is writing to the folder, or undoes one that was cut short. */
export async function settleFolder(folder: string): Promise<void> {
  let silentMs = 0;
  for (let waitedMs = 0; lstatSync(join(folder, STAGING), { throwIfNoEntry: false }); waitedMs += PAUSE_MS) {
    silentMs = hasLiveOwner(folder) ? 0 : silentMs + PAUSE_MS;
    if (silentMs > SILENCE_MS || waitedMs > PATIENCE_MS) return clearStaging(folder);
    await sleep(PAUSE_MS);
  }
}

/** Runs `work` as the folder's only writer, with an empty staging folder. A failure is undone. */
export async function lockFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  await settleFolder(folder);
  try {
    mkdirSync(join(folder, STAGING));
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return lockFolder(folder, work);
    throw error;
  }
  try {
    writeFileSync(join(folder, STAGING, OWNER), String(process.pid));
    return await work();
  } finally {
    clearStaging(folder);
  }
}
