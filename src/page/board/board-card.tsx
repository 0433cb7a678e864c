import { useState } from 'preact/hooks';
import { Card } from '../controls/card.tsx';
import { Check, Choice } from '../controls/choice.tsx';
import type { Study } from '../state/study.ts';
import { BoardCanvas } from './board-canvas.tsx';
import { FlatSide, viewBoxOf } from './flat-side.tsx';
import { cutOut, EXAGGERATION, filterArea, type Layer, type Look, type View } from './look.ts';
import { PartNote } from './part-note.tsx';
import { Schematic, schematicWidth } from './schematic.tsx';

const FLAT_VIEWS = { top: 'Top', bottom: 'Bottom' };
const VIEWS: Record<View, string> = { angled: '3D', ...FLAT_VIEWS, exploded: 'Exploded', section: 'Section' };
const LAYERS: readonly (readonly [Layer, string])[] = [
  ['top', 'Top copper'],
  ['substrate', 'Substrate'],
  ['vias', 'Vias'],
  ['bottom', 'Bottom copper'],
  ['mask', 'Mask'],
  ['housing', 'Housing'],
];

function Switches({
  look,
  isHoused,
  onChange,
}: {
  readonly isHoused: boolean;
  readonly look: Look;
  readonly onChange: (change: Partial<Look>) => void;
}) {
  const show = (layer: Layer) => (on: boolean) =>
    onChange({ hidden: on ? look.hidden.filter((each) => each !== layer) : [...look.hidden, layer] });
  return (
    <div class="switches">
      {LAYERS.filter(([layer]) => isHoused || layer !== 'housing').map(([layer, label]) => (
        <Check key={layer} checked={!look.hidden.includes(layer)} onChange={show(layer)}>
          {label}
        </Check>
      ))}
    </div>
  );
}

/** A longer one does not fit under the board, and has a card of its own. */
export const hasLongSchematic = ({ schematic }: Study): boolean => schematicWidth(schematic.netlist) > 520;

export function BoardCard({ study }: { readonly study: Study }) {
  const [look, setLook] = useState<Look>({ view: 'angled', hidden: [], exaggerated: false, closeUp: false });
  const [aims, setAims] = useState(0);
  const [flat, setFlat] = useState(false);
  const change = (changed: Partial<Look>) => setLook({ ...look, ...changed });
  const reaim = (changed: Partial<Look>) => {
    change(changed);
    setAims(aims + 1);
  };
  const side = look.view === 'bottom' ? 'bottom' : 'top';
  const views = (
    <Choice<View>
      label="View"
      options={flat ? FLAT_VIEWS : VIEWS}
      value={flat ? side : look.view}
      onChoose={(view) => reaim({ view })}
    />
  );
  return (
    <Card title="Board" class="board-card" aside={views}>
      <div class="stage">
        {flat ? (
          <svg
            viewBox={viewBoxOf(filterArea(study.board))}
            role="img"
            aria-label={`The ${side} copper, from above`}
          >
            <FlatSide study={study} side={side} />
          </svg>
        ) : (
          <>
            <BoardCanvas study={study} look={look} aims={aims} onNoWebGl={() => setFlat(true)} />
            <div class="lenses">
              {!cutOut(study.board, look.view) && (
                <Check checked={look.closeUp} onChange={(closeUp) => reaim({ closeUp })}>
                  Close-up
                </Check>
              )}
              <Check checked={look.exaggerated} onChange={(exaggerated) => change({ exaggerated })}>
                Exaggerate thickness
              </Check>
            </div>
            <p class="truth">
              {look.exaggerated
                ? `Substrate ×${EXAGGERATION.substrate}, copper ×${EXAGGERATION.copper}`
                : 'True thicknesses'}
            </p>
          </>
        )}
      </div>
      {flat ? (
        <p class="note">
          This browser has no WebGL 2, or has it switched off, so the board is shown in 2D, from above. All
          else works.
        </p>
      ) : (
        <Switches look={look} isHoused={!!study.board.housing} onChange={change} />
      )}
      <div class="circuit">
        <PartNote study={study} />
        {!hasLongSchematic(study) && <Schematic {...study.schematic} />}
      </div>
    </Card>
  );
}
