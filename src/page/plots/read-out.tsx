import type { ComponentChildren } from 'preact';
import { Check } from '../controls/choice.tsx';
import { ghzText } from '../controls/frequency-text.ts';
import type { Source } from '../state/study.ts';
import type { Curve } from './chart.ts';
import { switchTo } from './source-switches.ts';

interface Parent {
  readonly children: ComponentChildren;
}

interface TableProps extends Parent {
  readonly lead?: string;
  readonly atGhz: number;
  readonly heads: readonly string[];
}

/** A figure's legend, its switches and the values at its cursor, in one table. */
export const ReadOut = ({ lead = 'At', atGhz, heads, children }: TableProps) => (
  <table class="read-out">
    <thead>
      <tr>
        <th>
          {lead} <output>{ghzText(atGhz)}</output>
        </th>
        {heads.map((head) => (
          <th key={head}>{head}</th>
        ))}
      </tr>
    </thead>
    <tbody>{children}</tbody>
  </table>
);

interface RowProps extends Partial<Parent> {
  readonly kind: Source['kind'] | 'spread';
  readonly label: string;
  readonly drawn: boolean;
}

export const SwitchRow = ({ kind, label, drawn, children }: RowProps) => (
  <tr class={drawn ? '' : 'off'}>
    <th colSpan={children ? 1 : 3}>
      <Check checked={drawn} onChange={switchTo(kind)}>
        {label}
      </Check>
    </th>
    {children}
  </tr>
);

/** A value, beside a piece of the line that it is read from. */
export const Reading = ({ ink, dash, children }: Pick<Curve, 'ink' | 'dash'> & Parent) => (
  <td>
    <div>
      <svg class="swatch" viewBox="0 0 16 8" aria-hidden="true">
        <path d="M0 4h16" stroke={`var(--${ink})`} stroke-dasharray={dash.join(' ')} />
      </svg>
      {children}
    </div>
  </td>
);
