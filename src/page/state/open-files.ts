import { readDesign } from '../../design-file/read-design.ts';
import { decodeText } from '../../input/decode-text.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { isDataFile } from '../../spec/read-data-file.ts';
import { readSpec } from '../../spec/read-spec.ts';
import { changeSpec, settledDesign } from './change-spec.ts';
import { keep } from './history.ts';
import { busy, startJob } from './job.ts';
import { attempt, tell } from './notice.ts';

export const OPENABLE = '.json,.yaml,.yml,.s2p,.ts';

/** Past every reader's own limit, and checked before a file is read into memory. */
const LARGEST_MB = 256;

async function openOverlay(file: File): Promise<void> {
  const design = await settledDesign();
  const overlaid = design && (await startJob('overlay', { design, file }));
  if (!overlaid) return;
  keep(overlaid);
  tell(`${quote(file.name)} is drawn over the plots, and judged under Response.`);
}

async function openText(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isDesign =
    /^design\b.*\.json$/i.test(file.name) || decodeText(bytes.subarray(0, 4096)).includes('"formatVersion"');
  await settledDesign();
  if (isDesign) keep(readDesign(bytes));
  else await changeSpec(readSpec(bytes).spec);
  tell(`Opened ${quote(file.name)}.`);
}

async function openFile(file: File): Promise<void> {
  if (busy())
    throw new InputError('Wait for the running job to end, or cancel it, and then open the file again.');
  if (file.size > LARGEST_MB * 1e6)
    throw new InputError(`${quote(file.name)} is over ${LARGEST_MB} MB. Is it the right file?`);
  if (isTouchstone(file)) return openOverlay(file);
  if (isDataFile(file.name)) return openText(file);
  throw new InputError(
    `${quote(file.name)} is not a file that this page opens. Give a design.json, a spec (.yaml or .json) or a result (.s2p).`,
  );
}

const isTouchstone = ({ name }: File) => /\.(s\d+p|ts)$/i.test(name);

/** Results are opened last, so that they lie over a design that came with them. */
export const openFiles = (files: Iterable<File>): Promise<void> => {
  const ordered = [...files].sort((a, b) => Number(isTouchstone(a)) - Number(isTouchstone(b)));
  return attempt(async () => {
    for (const file of ordered) await openFile(file);
  });
};
