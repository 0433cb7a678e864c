import type { Elements } from '../../circuit/netlist.ts';
import { litParts, pointing } from '../state/pointer.ts';
import { elementValue } from './element-value.ts';

/** Each runs 32 units along x. */
const COIL = `M0 0h2${'a3.5 4.5 0 0 1 7 0'.repeat(4)}h2`;
const PLATES = 'M0 0h13m0-8v16m6-16v16m0-8h13';

const WIRES = 'M16 22H186m32 0h24m32 0H444M30 22v20m0 32v20M430 22v20m0 32v20M104 22v8M356 22v8';
const GROUNDS = [30, 104, 356, 430].map((x) => `M${x - 7} 94h14m-11 3h8m-5 3h2`).join('');

/** How a symbol is turned, where its name and value stand, and the area that can be pointed at. */
const LABELS = {
  below: { turn: 0, x: 16, y: 23, anchor: 'middle', area: { x: -12, y: -13, width: 56, height: 54 } },
  right: { turn: 90, x: 12, y: 14, anchor: 'start', area: { x: -11, y: 0, width: 72, height: 32 } },
  left: { turn: 90, x: -12, y: 14, anchor: 'end', area: { x: -61, y: 0, width: 72, height: 32 } },
} as const;

const SYMBOLS = [
  ['L1', 30, 42, LABELS.right],
  ['L3', 104, 30, LABELS.right],
  ['C1', 104, 62, LABELS.right],
  ['L2', 186, 22, LABELS.below],
  ['C2', 242, 22, LABELS.below],
  ['L4', 356, 30, LABELS.left],
  ['C3', 356, 62, LABELS.left],
  ['L1', 430, 42, LABELS.left],
] as const;

/** The lumped circuit. Pointing at an element lights its copper, and the other way round. */
export function Schematic({ elements }: { readonly elements: Elements }) {
  const lit = new Set(litParts.value.map(({ element }) => element));
  return (
    <svg class="schematic" viewBox="0 0 460 104" aria-label="Lumped circuit">
      <path d={WIRES + GROUNDS} />
      {[13, 447].map((x, i) => (
        <g key={x}>
          <circle cx={x} cy={22} r={3} />
          <text x={x} y={13} text-anchor="middle">{`P${i + 1}`}</text>
        </g>
      ))}
      {SYMBOLS.map(([name, x, y, label]) => {
        const value = elementValue(elements, name);
        if (!value) return <path key={`${x} ${y}`} d={`M${x} ${y}v32`} />;
        return (
          <g
            key={`${x} ${y}`}
            class={lit.has(name) ? 'element lit' : 'element'}
            transform={`translate(${x} ${y})`}
            text-anchor={label.anchor}
            tabindex={0}
            aria-label={`${name}, ${value}`}
            {...pointing({ element: name })}
          >
            <rect {...label.area} rx={4} />
            <path d={name.startsWith('L') ? COIL : PLATES} transform={`rotate(${label.turn})`} />
            <text class="name" x={label.x} y={label.y}>
              {name}
            </text>
            <text x={label.x} y={label.y + 12}>
              {value}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
