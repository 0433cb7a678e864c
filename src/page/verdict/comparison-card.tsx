import type { EdgeShift } from '../../compare/compare-result.ts';
import { fixed, short } from '../../text/numbers.ts';
import { IconButton } from '../controls/buttons.tsx';
import { keep } from '../state/history.ts';
import { job } from '../state/job.ts';
import type { Study } from '../state/study.ts';
import { Figures, Judgement, Remarks, VerdictMark } from './judgement.tsx';
import { MarginTable } from './margin-table.tsx';

const edgeFigure = ({ edge, gotGhz, shiftPercent }: EdgeShift): [string, string] => [
  `${edge === 'low' ? 'Lower' : 'Upper'} 3 dB edge`,
  `${fixed(gotGhz, 2)} GHz, ${fixed(Math.abs(shiftPercent), 1)} % ${shiftPercent < 0 ? 'low' : 'high'}`,
];

export const measuredText = ({ comparison, isOverlayOutdated }: Study): string =>
  `${isOverlayOutdated ? 'Earlier board' : 'Measured'}: ${comparison?.verdict}`;

/** For the top of the page, beside the simulated verdict. */
export function MeasuredVerdict({ study }: { readonly study: Study }) {
  const { design, comparison } = study;
  if (!design.overlay || !comparison) return null;
  return (
    <p class="measured across" data-verdict={comparison.verdict}>
      <b>
        <VerdictMark verdict={comparison.verdict} />
        {measuredText(study)}
      </b>{' '}
      in <a href="#comparison">{design.overlay.fileName}</a>.
    </p>
  );
}

/** A result from an analyser or another solver, against the spec and the prediction. */
export function ComparisonCard({ study: { design, comparison } }: { readonly study: Study }) {
  if (!design.overlay || !comparison) {
    return (
      <p class="note screen-only">
        Drop an .s2p file on the page to lay a measurement or an HFSS result over these plots.
      </p>
    );
  }
  const { verdict, lines, edges, explainingEpsR, prediction, notes } = comparison;
  const figures = edges.map(edgeFigure);
  if (explainingEpsR) figures.push(['εr that explains the shift', short(explainingEpsR, 3)]);
  return (
    <article id="comparison" class="card verdict-card comparison" aria-label="Comparison">
      <Judgement verdict={verdict}>
        The result in <b>{design.overlay.fileName}</b>, as it stands. Shifts are against the {prediction}.
      </Judgement>
      <MarginTable lines={lines} basis="file" />
      <IconButton
        icon="close"
        label="Remove this result"
        disabled={!!job.value}
        onClick={() => keep({ ...design, overlay: undefined })}
      />
      {figures.length > 0 && <Figures figures={figures} />}
      <Remarks remarks={notes} />
    </article>
  );
}
