import { useMemo, useState } from 'preact/hooks';
import type { Board } from '../../layout/board.ts';
import { Invitation, Section } from '../controls/card.tsx';
import { FrequencySlider, nearestIndex } from '../controls/frequency-slider.tsx';
import { short } from '../format.ts';
import { solveCurrents, solvedCurrents } from '../state/actions.ts';
import type { Study } from '../state/study.ts';
import { CurrentMap } from './current-map.tsx';
import { DECADES, RAMP_GRADIENT, scaleShare, scaleTopAPerM } from './current-scale.ts';

const fieldsKey = ({ substrate, copper, vias }: Board) => JSON.stringify([substrate, copper, vias]);

function ColourBar({ topAPerM }: { readonly topAPerM: number }) {
  const ticks = Array.from({ length: 2 * DECADES + 1 }, (_, i) =>
    Number((topAPerM / 10 ** (i / 2)).toPrecision(1)),
  );
  return (
    <div class="colour-bar" style={{ backgroundImage: RAMP_GRADIENT }}>
      {ticks.map((tick, i) => (
        <span key={tick} style={{ left: `${100 * scaleShare(tick, topAPerM)}%` }}>
          {i === 0 ? `${short(tick)} A/m` : short(tick)}
        </span>
      ))}
    </div>
  );
}

export function CurrentsSection({ study: { board, design } }: { readonly study: Study }) {
  const [chosenGhz, choose] = useState<number>();
  const solved = solvedCurrents.value;
  const currents = solved && fieldsKey(solved.board) === fieldsKey(board) ? solved.currents : undefined;
  const topAPerM = useMemo(() => (currents ? scaleTopAPerM(currents.frames) : 1), [currents]);
  if (!currents) {
    return (
      <Section id="currents" title="Surface current">
        <Invitation action="Solve the currents" onClick={solveCurrents}>
          See where the current runs on both copper layers, at any frequency. It takes one run of the field
          solver.
        </Invitation>
      </Section>
    );
  }
  const { fromGhz, toGhz } = design.spec.passband;
  const frequenciesGhz = currents.frames.map(({ frequencyGhz }) => frequencyGhz);
  const index = nearestIndex(frequenciesGhz, chosenGhz ?? (fromGhz + toGhz) / 2);
  const slider = (
    <FrequencySlider
      label="Surface current frequency"
      frequenciesGhz={frequenciesGhz}
      index={index}
      onChoose={choose}
    />
  );
  return (
    <Section id="currents" title="Surface current" aside={slider}>
      <div class="pair">
        <CurrentMap {...{ board, currents, index, topAPerM }} side="top" />
        <CurrentMap {...{ board, currents, index, topAPerM }} side="bottom" />
      </div>
      <div class="key">
        <p class="note">RMS current density from the full-wave solver, for 1 W into port 1, on the left.</p>
        <ColourBar topAPerM={topAPerM} />
      </div>
    </Section>
  );
}
