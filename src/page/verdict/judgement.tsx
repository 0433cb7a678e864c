import type { ComponentChildren } from 'preact';
import type { Verdict } from '../../verdict/assess.ts';

const MARKS: Record<Verdict, string> = {
  met: 'm7 12.5 3.5 3.5 6.5-7.5',
  'not met': 'm8.5 8.5 7 7m0-7-7 7',
  unverified: 'M9.5 9.5a2.5 2.5 0 1 1 4 2c-1 .7-1.5 1-1.5 2M12 16.5v.1',
};

/** A verdict in a word, a shape and a colour, with its grounds. */
export const Judgement = ({
  verdict,
  children,
}: {
  readonly verdict: Verdict;
  readonly children: ComponentChildren;
}) => (
  <div class="judgement" data-verdict={verdict}>
    <p class="word" role="status">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx={12} cy={12} r={10.5} />
        <path d={MARKS[verdict]} />
      </svg>
      <span>{verdict}</span>
    </p>
    <p class="grounds">{children}</p>
  </div>
);

export const Figures = ({
  figures,
}: {
  readonly figures: readonly (readonly [name: string, text: string])[];
}) => (
  <dl class="figures">
    {figures.map(([name, text]) => (
      <div key={name}>
        <dt>{name}</dt>
        <dd>{text}</dd>
      </div>
    ))}
  </dl>
);

export const Remarks = ({ remarks, bad }: { readonly remarks: readonly string[]; readonly bad?: boolean }) =>
  remarks.length === 0 ? null : (
    <ul class={bad ? 'remarks bad' : 'remarks'}>
      {remarks.map((remark) => (
        <li key={remark}>{remark}</li>
      ))}
    </ul>
  );
