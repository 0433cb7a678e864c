import type { Elements } from '../circuit/netlist.ts';
import { type Design, predictedResponse } from '../design/design.ts';
import { writeTouchstone } from '../touchstone/write-touchstone.ts';
import { modelName } from './common/output-file.ts';

const ENGINES = { builtin: "quasilump's own solver", openems: 'openEMS' };

/** The best prediction that a design has, with comments that say what kind it is. */
export function predictedTouchstone(design: Design): string {
  const { spec, simulation } = design;
  return writeTouchstone(predictedResponse(design), [
    `quasilump band-pass filter: ${spec.name}`,
    simulation
      ? `Full-wave simulation by ${ENGINES[simulation.engine]}. Not measured.`
      : 'Circuit model of the layout: an estimate, which no field solver has checked.',
    'Between the reference planes in design.json, without launches or connectors.',
  ]);
}

const value = (amount: number, suffix: 'n' | 'p') => `${Number(amount.toPrecision(9))}${suffix}`;

/** The shorted stub, and the arm whose inductor, if it has one, makes a transmission zero. */
function shunt(port: 1 | 2, stubNh: number, armNh: number | undefined, armPf: number): string[] {
  const [stub, inductor, capacitor] = port === 1 ? ['L1a', 'L3', 'C1'] : ['L1b', 'L4', 'C3'];
  const patch = armNh === undefined ? `port${port}` : `patch${port}`;
  return [
    `${stub} port${port} ref ${value(stubNh, 'n')}`,
    ...(armNh === undefined ? [] : [`${inductor} port${port} ${patch} ${value(armNh, 'n')}`]),
    `${capacitor} ${patch} ref ${value(armPf, 'p')}`,
  ];
}

/** The lumped circuit as a subcircuit with the pins port 1, port 2 and ground. */
export function spiceNetlist(name: string, { inductorsNh, capacitorsPf }: Elements): string {
  const { L1, L2, L3, L4 } = inductorsNh;
  const { C1, C2, C3 } = capacitorsPf;
  const subcircuit = modelName(name);
  return [
    '* The ideal lumped circuit of a quasilump band-pass filter, for 50 ohm ports.',
    "* It is the design's starting point. For the board's own response, use the Touchstone file.",
    `.subckt ${subcircuit} port1 port2 ref`,
    ...shunt(1, L1, L3, C1),
    `L2 port1 plate ${value(L2, 'n')}`,
    `C2 plate port2 ${value(C2, 'p')}`,
    ...(C3 === undefined ? shunt(2, L1, L3, C1) : shunt(2, L1, L4, C3)),
    `.ends ${subcircuit}`,
    '',
  ].join('\n');
}
