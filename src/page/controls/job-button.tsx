import type { ComponentChildren } from 'preact';
import { busy } from '../state/job.ts';

interface Props {
  readonly title?: string;
  readonly class?: string;
  readonly onClick: () => void;
  readonly children: ComponentChildren;
}

/** Does nothing while a job runs. It is not `disabled`, which would lose the keyboard's place. */
export const JobButton = ({ onClick, ...button }: Props) => (
  <button type="button" aria-disabled={busy()} onClick={() => busy() || onClick()} {...button} />
);
