import type { ComponentChildren } from 'preact';
import { busy } from '../state/job.ts';

const STROKES = {
  undo: 'M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H9',
  redo: 'm13 4 4 4-4 4M17 8H8a4.5 4.5 0 0 0 0 9h3',
  theme: 'M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14v14M10 7h6M10 10h7M10 13h6',
  print: 'M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z',
  close: 'm6 6 8 8M14 6l-8 8',
} as const;

interface IconProps {
  readonly icon: keyof typeof STROKES;
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export const IconButton = ({ icon, label, ...button }: IconProps) => (
  <button type="button" class="icon" aria-label={label} title={label} {...button}>
    <svg viewBox="0 0 20 20" aria-hidden="true">
      <path d={STROKES[icon]} />
    </svg>
  </button>
);

interface JobProps {
  readonly title?: string;
  readonly class?: string;
  readonly onClick: () => void;
  readonly children: ComponentChildren;
}

export const LinkButton = (props: Omit<JobProps, 'class'>) => <JobButton class="link" {...props} />;

/** Does nothing while a job runs. It is not `disabled`, which would lose the keyboard's place. */
export const JobButton = ({ onClick, ...button }: JobProps) => (
  <button type="button" aria-disabled={busy()} onClick={() => busy() || onClick()} {...button} />
);
