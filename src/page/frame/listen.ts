import { isUnsaved } from '../state/actions.ts';
import { kept, step } from '../state/history.ts';
import { busy, job } from '../state/job.ts';
import { dismiss } from '../state/notice.ts';
import { openFiles } from '../state/open-files.ts';

function listenForDrops(): void {
  const invite = (on: boolean) => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    invite(true);
  });
  addEventListener('dragleave', () => invite(false));
  addEventListener('drop', (event) => {
    invite(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles(event.dataTransfer.files);
  });
}

function shortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  if (event.key === 'Escape' && busy()) job.value?.cancel();
  else if (event.key === 'Escape') dismiss();
  const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'z';
  if (!isUndo || job.value) return;
  event.preventDefault();
  step(event.shiftKey ? 1 : -1);
}

/** What the whole window answers to: dropped files, shortcuts, and being closed on unsaved results. */
export function listen(): void {
  listenForDrops();
  addEventListener('keydown', shortcut);
  addEventListener('beforeunload', (event) => {
    if (busy() || (kept.value && isUnsaved(kept.value.design))) event.preventDefault();
  });
}
