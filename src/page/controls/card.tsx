import type { ComponentChildren } from 'preact';
import { JobButton } from './buttons.tsx';

interface Props {
  readonly title: string;
  /** Shown beside the title: controls, or a few words. */
  readonly aside?: ComponentChildren;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export const Card = ({ title, aside, class: kind = '', children }: Props) => (
  <article class={`card ${kind}`} aria-label={title}>
    <header>
      <h3>{title}</h3>
      {aside && <div class="aside">{aside}</div>}
    </header>
    {children}
  </article>
);

export const Section = ({ id, title, aside, children }: Props & { readonly id: string }) => (
  <section id={id} aria-label={title}>
    <header>
      <h2>{title}</h2>
      {aside}
    </header>
    {children}
  </section>
);

interface InvitationProps {
  readonly action: string;
  readonly onClick: () => void;
  readonly children: ComponentChildren;
}

/** Stands where a result will be, until the user asks for it. */
export const Invitation = ({ action, onClick, children }: InvitationProps) => (
  <div class="invitation">
    <p>{children}</p>
    <JobButton onClick={onClick}>{action}</JobButton>
  </div>
);
