import { useEffect, useMemo, useState } from 'preact/hooks';
import { advise } from '../../design/advise.ts';
import type { Design } from '../../design/design.ts';
import { LinkButton } from '../controls/buttons.tsx';
import { draftAfresh, tune } from '../state/actions.ts';
import { job } from '../state/job.ts';
import { inLabels } from '../state/labels.ts';
import { explain } from '../state/notice.ts';
import { runTask } from '../workers/run-task.ts';
import { Remarks } from './judgement.tsx';

/** Long enough for a run of edits to pass. */
const SETTLE_MS = 300;

/** Kept, so that Undo does not try the same boards again. */
const tried = new WeakMap<Design, readonly string[]>();

/** Absent until they are found, in the background. A job that the user starts takes priority. */
function useRemedies(design: Design): readonly string[] | undefined {
  const [, showFor] = useState<Design>();
  const isIdle = job.value === undefined;
  useEffect(() => {
    if (!isIdle || tried.has(design)) return;
    const controller = new AbortController();
    async function find() {
      const found = await runTask('remedies', design, { signal: controller.signal }).catch((error) => [
        `Other boards were to be tried. ${explain(error)}`,
      ]);
      if (controller.signal.aborted) return;
      tried.set(design, found);
      showFor(design);
    }
    const timer = setTimeout(find, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [design, isIdle]);
  return tried.get(design);
}

/** For a design that misses its spec: the cause, the looser lines that it meets, and other boards that would do. */
export function Advice({ design }: { readonly design: Design }) {
  const advice = useMemo(() => advise(design), [design]);
  const remedies = useRemedies(design);
  return (
    <Remarks remarks={[...advice, ...(remedies ?? [])].map(inLabels)}>
      {!remedies && !job.value && <li class="note screen-only">Trying other boards…</li>}
      {design.simulation && (
        <li>
          If this board was not tuned for this spec, <LinkButton onClick={tune}>tune it</LinkButton> or{' '}
          <LinkButton onClick={draftAfresh}>draft a new one</LinkButton>.
        </li>
      )}
    </Remarks>
  );
}
