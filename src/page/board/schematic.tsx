import type { Component, Netlist } from '../../circuit/netlist.ts';
import { componentsOf, isInductor } from '../../circuit/netlist.ts';
import { litParts, pointing } from '../state/pointer.ts';

/** Each runs 32 units along x. */
const COIL = `M0 0h2${'a3.5 4.5 0 0 1 7 0'.repeat(4)}h2`;
const PLATES = 'M0 0h13m0-8v16m6-16v16m0-8h13';

const SYMBOL = 32;
const RAIL_Y = 22;
const GROUND_Y = 94;
/** Along the rail: what a port's lead, a branch to ground and a component in series each take. */
const PITCH = { lead: 30, shunt: 74, series: 56 };
/** Between branches in parallel along the rail. */
const STOREY = 46;

/** How a symbol is turned, where its name and value stand, and the area that can be pointed at. */
const LABELS = {
  below: { turn: 0, x: 16, y: 23, anchor: 'middle', area: { x: -12, y: -13, width: 56, height: 54 } },
  right: { turn: 90, x: 12, y: 14, anchor: 'start', area: { x: -11, y: 0, width: 72, height: 32 } },
} as const;

const valueText = (part: Component) => `${part.value.toPrecision(3)} ${isInductor(part) ? 'nH' : 'pF'}`;

/** Such as "2.65 nH"; undefined for an element that the circuit does not have. */
export function elementValue(netlist: Netlist, name: string): string | undefined {
  const part = componentsOf(netlist).find((each) => each.name === name);
  return part && valueText(part);
}

/** Lays a ladder out from left to right. */
function arrange(netlist: Netlist) {
  const symbols: { part: Component; x: number; y: number; label: (typeof LABELS)[keyof typeof LABELS] }[] =
    [];
  let [x, wires] = [PITCH.lead, `M16 ${RAIL_Y}H${PITCH.lead}`];
  for (const { kind, branches } of netlist) {
    if (kind === 'shunt') {
      for (const branch of branches) {
        const top = (RAIL_Y + GROUND_Y - SYMBOL * branch.length) / 2;
        symbols.push(...branch.map((part, n) => ({ part, x, y: top + n * SYMBOL, label: LABELS.right })));
        wires += `M${x} ${RAIL_Y}V${top}m0 ${SYMBOL * branch.length}V${GROUND_Y}m-7 0h14m-11 3h8m-5 3h2M${x} ${RAIL_Y}h${PITCH.shunt}`;
        x += PITCH.shunt;
      }
      continue;
    }
    const end = x + PITCH.series * Math.max(...branches.map((branch) => branch.length)) + 8;
    for (const [storey, branch] of branches.entries()) {
      const y = RAIL_Y + storey * STOREY;
      wires += `M${x} ${RAIL_Y}V${y}`;
      for (const [n, part] of branch.entries()) {
        symbols.push({ part, x: x + 12 + n * PITCH.series, y, label: LABELS.below });
        wires += `H${x + 12 + n * PITCH.series}m${SYMBOL} 0`;
      }
      wires += `H${end}V${RAIL_Y}`;
    }
    x = end;
  }
  return { symbols, wires, width: x + 16 };
}

/** The lumped circuit. Pointing at an element lights its copper, and the other way round. */
export function Schematic({ netlist }: { readonly netlist: Netlist }) {
  const lit = new Set(litParts.value.map(({ element }) => element));
  const { symbols, wires, width } = arrange(netlist);
  return (
    <svg class="schematic" viewBox={`0 0 ${width} 108`} aria-label="Lumped circuit">
      <path d={wires} />
      {[13, width - 13].map((x, i) => (
        <g key={x}>
          <circle cx={x} cy={RAIL_Y} r={3} />
          <text x={x} y={13} text-anchor="middle">{`P${i + 1}`}</text>
        </g>
      ))}
      {symbols.map(({ part, x, y, label }) => (
        <g
          key={`${x} ${y}`}
          class={lit.has(part.name) ? 'element lit' : 'element'}
          transform={`translate(${x} ${y})`}
          text-anchor={label.anchor}
          tabindex={0}
          aria-label={`${part.name}, ${valueText(part)}`}
          {...pointing({ element: part.name })}
        >
          <rect {...label.area} rx={4} />
          <path d={isInductor(part) ? COIL : PLATES} transform={`rotate(${label.turn})`} />
          <text class="name" x={label.x} y={label.y}>
            {part.name}
          </text>
          <text x={label.x} y={label.y + 12}>
            {valueText(part)}
          </text>
        </g>
      ))}
    </svg>
  );
}
