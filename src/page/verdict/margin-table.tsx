import { sentence } from '../../base/text/phrases.ts';
import { bandText } from '../../rf/network/response.ts';
import { KINDS } from '../../spec/verdict/demands.ts';
import { headroomDb, isMissed, lineTexts, type SpecLine } from '../../spec/verdict/spec-line.ts';
import { ghzText } from '../controls/frequency-text.ts';
import { VerdictMark } from './judgement.tsx';

/** A bar is full at this margin, either way. */
const FULL_DB = 6;

function Bar({ marginDb }: { readonly marginDb: number }) {
  const width = 50 * Math.min(Math.abs(marginDb) / FULL_DB, 1);
  return (
    <span class="bar" aria-hidden="true">
      <i style={{ width: `${width}%`, left: `${marginDb < 0 ? 50 - width : 50}%` }} />
    </span>
  );
}

export const LineName = ({ line }: { readonly line: Pick<SpecLine, 'kind' | 'fromGhz' | 'toGhz'> }) => (
  <>
    {sentence(line.kind)}
    {line.kind !== 'yield' && (
      <>
        , <span class="unbroken">{bandText(line)}</span>
      </>
    )}
  </>
);

interface Props {
  readonly lines: readonly SpecLine[];
  /** An estimate's margins are never shown as a pass. */
  readonly basis: 'simulation' | 'estimate' | 'file';
  /** Whether the margins are also shown less the solver's own error. */
  readonly hasAllowance?: boolean;
}

function Row({ line, basis, hasAllowance }: Omit<Props, 'lines'> & { readonly line: SpecLine }) {
  const { worst, covered } = line;
  const { wanted, gap, result } = lineTexts(line);
  const fails = isMissed(line);
  const passes = !fails && covered && basis !== 'estimate';
  return (
    <tr class={fails ? 'fails' : passes ? 'passes' : ''}>
      <th>
        <VerdictMark verdict={fails ? 'not met' : passes ? 'met' : 'unverified'} />
        <LineName line={line} /> {fails && <em>{basis === 'estimate' ? 'estimated miss' : 'missed'}</em>}{' '}
        {gap && <em>{gap}</em>}
      </th>
      <td>{`${KINDS[line.kind].isMost ? '≤' : '≥'} ${wanted}`}</td>
      <td>{result?.got ?? '–'}</td>
      <td class="spare">{worst?.atGhz ? ghzText(worst.atGhz) : '–'}</td>
      {hasAllowance && <td>{result?.margin ?? '–'}</td>}
      <td class="margin">{result?.safeMargin ?? '–'}</td>
      <td class="spare">{worst && <Bar marginDb={headroomDb(line) ?? 0} />}</td>
    </tr>
  );
}

export const MarginTable = ({ lines, basis, hasAllowance }: Props) => (
  <table class="rows margins" style={{ '--figures': hasAllowance ? 4 : 3 }}>
    <thead>
      <tr>
        <th>Spec line</th>
        <th>Wanted</th>
        <th>{basis === 'estimate' ? 'Estimate' : 'Got'}</th>
        <th class="spare">Worst at</th>
        <th>Margin</th>
        {hasAllowance && (
          <th title="The margin that is left after allowing for the solver’s own error">After allowance</th>
        )}
        <td class="spare" />
      </tr>
    </thead>
    <tbody>
      {lines.map((line, i) => (
        <Row key={i} {...{ line, basis, hasAllowance }} />
      ))}
    </tbody>
  </table>
);
