import { useEffect, useState } from 'preact/hooks';
import { signedDb } from '../../base/text/numbers.ts';
import { IconButton } from '../controls/buttons.tsx';
import { type Job, job, progress } from '../state/job.ts';
import { dismiss, notice } from '../state/notice.ts';
import type { TaskName } from '../workers/tasks.ts';

const DOING: Record<TaskName, string> = {
  draft: 'Drafting the board',
  explore: 'Comparing candidates',
  remedies: 'Trying other boards',
  tune: 'Tuning',
  simulate: 'Simulating',
  yield: 'Estimating the yield',
  slopes: 'Refining the estimate',
  currents: 'Solving the currents',
  pictures: 'Drawing the Gerbers',
  overlay: 'Reading the file',
  archive: 'Writing the files',
  read: 'Reading the board',
  plan: 'Finding the region',
  check: 'Solving',
  boardCurrents: 'Solving the currents',
};

function Running({ name, startedMs, cancel }: Job) {
  const [nowMs, setNowMs] = useState(startedMs);
  useEffect(() => {
    const clock = setInterval(() => setNowMs(performance.now()), 500);
    return () => clearInterval(clock);
  }, []);
  const report = progress.value;
  const details = [
    ['tune', 'yield', 'check'].includes(name) && report?.stage !== DOING[name].toLowerCase() && report?.stage,
    report && report.step > 1 && `run ${report.step}`,
    report?.worstMarginDb !== undefined && `worst margin ${signedDb(report.worstMarginDb)}`,
    name !== 'draft' && `${Math.floor((nowMs - startedMs) / 1000)} s`,
  ];
  return (
    <div class="toast running">
      <p>
        <b role="status">{DOING[name]}</b>
        <span>{details.filter(Boolean).join(' · ')}</span>
      </p>
      {name !== 'draft' && (
        <button type="button" title="Escape" onClick={cancel}>
          Cancel
        </button>
      )}
      {report ? <progress aria-label="This run" value={report.share} /> : <progress aria-label="Starting" />}
    </div>
  );
}

/** The running job and the last message, in view wherever the page is scrolled to. */
export const Status = () => (
  <div class="status">
    {notice.value && (
      <div class={notice.value.bad ? 'toast bad' : 'toast'} role={notice.value.bad ? 'alert' : 'status'}>
        <p>{notice.value.text}</p>
        <IconButton icon="close" label="Dismiss" onClick={dismiss} />
      </div>
    )}
    {job.value && <Running key={job.value.startedMs} {...job.value} />}
  </div>
);
