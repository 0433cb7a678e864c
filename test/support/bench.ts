// A test bench: Chebyshev filters of each kind, fixtures to put them in, and the files that analysers save of them.

import {
  add,
  arg,
  complex,
  decibels,
  div,
  mul,
  ONE,
  polar,
  scale,
  sub,
} from '../../src/base/maths/complex.ts';
import { addFamily } from '../../src/circuits/catalogue.ts';
import { compareResult } from '../../src/measurement/compare/compare-result.ts';
import { readMeasurement } from '../../src/measurement/read/read-measurement.ts';
import { cascade, series, shunt, toScattering } from '../../src/rf/network/conversions.ts';
import { sweepGhz } from '../../src/spec/verdict/coverage.ts';
import { spaced } from './responses.ts';
import { sampleSpec } from './sample-design.ts';

const KEYS = ['s11', 's21', 's12', 's22'];

/** Fifth order, with 0.01 dB of ripple and so 26.4 dB of return loss (Matthaei, Young and Jones, table 4.05-2). */
const PROTOTYPE = [0.7563, 1.3049, 1.5773, 1.3049, 0.7563];

/** Where that prototype loses 3 dB. */
const EDGE = Math.cosh(Math.acosh(Math.sqrt((10 ** 0.3 - 1) / (10 ** 0.001 - 1))) / 5);

export const EPS_R = sampleSpec.substrate.epsR;

function bandPass(centreGhz, share) {
  const half = (share * EDGE) / 2;
  return {
    kind: 'band-pass',
    detuning: (ghz) => (ghz / centreGhz - centreGhz / ghz) / share,
    edgesGhz: {
      low: centreGhz * (Math.hypot(1, half) - half),
      high: centreGhz * (Math.hypot(1, half) + half),
    },
  };
}

const band = (fromGhz, toGhz, more) => ({ fromGhz, toGhz, ...more });

const FILTERS = {
  'low-pass': {
    kind: 'low-pass',
    detuning: (ghz) => ghz / 2.2,
    edgesGhz: { high: 2.2 * EDGE },
    passband: band(0, 2, { returnLossDb: 16, insertionLossDb: 2 }),
    stopbands: [band(4.8, 8, { rejectionDb: 25 })],
    sweepGhz: spaced(0.02, 8, 400),
  },
  'high-pass': {
    kind: 'high-pass',
    detuning: (ghz) => -2.7 / ghz,
    edgesGhz: { low: 2.7 / EDGE },
    passband: band(3, 9, { returnLossDb: 16 }),
    stopbands: [band(0, 1.2, { rejectionDb: 25 })],
    sweepGhz: spaced(0.025, 10, 400),
  },
  'narrow band-pass': {
    ...bandPass(2.44, 0.06),
    passband: band(2.4, 2.48, { returnLossDb: 16, insertionLossDb: 3 }),
    stopbands: [band(0, 2.2, { rejectionDb: 30 }), band(2.7, 3.2, { rejectionDb: 30 })],
    sweepGhz: spaced(1.2, 3.2, 801),
  },
  'wide band-pass': {
    ...bandPass(4, 0.7),
    passband: band(3, 5.2, { returnLossDb: 16 }),
    stopbands: [band(0, 1.8, { rejectionDb: 25 }), band(8.5, 12, { rejectionDb: 25 })],
    sweepGhz: spaced(0.03, 12, 400),
  },
};

/** Its lines lie wholly in the substrate, so its frequencies go as one over the root of the permittivity. */
function scatteringAt({ detuning }, ghz, { epsR = EPS_R, damping = 0, middle = 1 }) {
  const immittance = complex(damping, detuning(ghz * Math.sqrt(epsR / EPS_R)));
  const arms = PROTOTYPE.map((g, index) => {
    const arm = scale(immittance, index === 2 ? g * middle : g);
    return index % 2 ? series(scale(arm, 50)) : shunt(scale(arm, 1 / 50));
  });
  // The feeds differ, so that the ports do.
  return joined(line(ghz, 0.02), toScattering(cascade(...arms)), line(ghz, 0.03));
}

addFamily({
  name: 'chebyshev',
  offers: () => [],
  isInReach: () => false,
  build: ({ substrate: { epsR } }, { form }) => ({
    device: { kind: FILTERS[form].kind },
    model: () => (ghz) => scatteringAt(FILTERS[form], ghz, { epsR }),
  }),
});

/** A matched line. */
export function line(ghz, delayNs, lossDb = 0) {
  const s21 = polar(10 ** (-lossDb / 20), -2 * Math.PI * ghz * delayNs);
  return { s11: complex(0), s21, s12: s21, s22: complex(0) };
}

/** Two-ports in a row, by their signal-flow graph. */
export const joined = (...parts) =>
  parts.reduce((a, b) => {
    const loop = sub(ONE, mul(a.s22, b.s11));
    return {
      s11: add(a.s11, div(mul(mul(a.s21, a.s12), b.s11), loop)),
      s21: div(mul(a.s21, b.s21), loop),
      s12: div(mul(a.s12, b.s12), loop),
      s22: add(b.s22, div(mul(mul(b.s21, b.s12), a.s22), loop)),
    };
  });

/** Each filter with its design, whose simulation is exact. `built` gives a board's response, with any faults. */
export const BENCH = Object.fromEntries(
  Object.entries(FILTERS).map(([form, filter]) => {
    const { passband, stopbands } = filter;
    const spec = { ...sampleSpec, passband, stopbands };
    const built = (faults = {}, frequenciesGhz = filter.sweepGhz) =>
      frequenciesGhz.map((frequencyGhz) => ({ frequencyGhz, ...scatteringAt(filter, frequencyGhz, faults) }));
    const topology = { circuit: 'chebyshev', order: 5, form };
    const design = { spec, topology, dimensions: {}, simulation: { response: built({}, sweepGhz(spec)) } };
    return [form, { ...filter, design, built }];
  }),
);

/** Between two halves of a fixture, given from the connector inward. */
export const inFixture = (response, left, right = left) =>
  response.map(({ frequencyGhz, ...board }) => {
    const { s11, s21, s12, s22 } = right(frequencyGhz);
    return { frequencyGhz, ...joined(left(frequencyGhz), board, { s11: s22, s21: s12, s12: s21, s22: s11 }) };
  });

/** A matched connector whose loss grows as the root of the frequency. Two of them lose `db` at `atGhz`. */
export const lossy = (db, atGhz) => (ghz) => line(ghz, 0.1, (db / 2) * Math.sqrt(ghz / atGhz));

export const ri = ({ re, im }) => [re.toFixed(7), im.toFixed(7)];

export const dbAngle = (value) => [decibels(value).toFixed(4), ((arg(value) * 180) / Math.PI).toFixed(3)];

export const textFile = (name, lines) => ({ name, bytes: new TextEncoder().encode(`${lines.join('\n')}\n`) });

/** Each column is a parameter's name, or else the text that stands in its place. */
export function touchstone(name, response, columns = KEYS, format = 'RI') {
  const cells = (point) =>
    columns.flatMap((key) => (key in point ? (format === 'RI' ? ri : dbAngle)(point[key]) : key));
  const rows = response.map((point) => [Math.round(1e9 * point.frequencyGhz), ...cells(point)].join(' '));
  return textFile(name, [`# Hz S ${format} R 50`, ...rows]);
}

/** What `compare` makes of some files, with its notes as one text. */
export function compared(design, files, thruFiles) {
  const measurement = readMeasurement([files].flat(), design.spec, thruFiles);
  const comparison = compareResult(design, measurement.response, measurement);
  return { ...comparison, text: comparison.notes.join('\n') };
}
