import type { LineModel } from '../lines/line-model.ts';
import { type Abcd, cascade, line, series, shunt } from '../network/abcd.ts';
import { complex } from '../network/complex.ts';

/** A piece of the circuit model, with its values worked out once for all frequencies. */
export type Section = (frequencyGhz: number) => Abcd;

export const inductor =
  (nh: number): Section =>
  (ghz) =>
    series(complex(0, 2 * Math.PI * ghz * nh));

export const capacitor =
  (pf: number): Section =>
  (ghz) =>
    series(complex(0, -1000 / (2 * Math.PI * ghz * pf)));

export const toGround =
  (pf: number): Section =>
  (ghz) =>
    shunt(complex(0, (2 * Math.PI * ghz * pf) / 1000));

export const stretch =
  (model: LineModel, lengthMm: number): Section =>
  (ghz) =>
    line(model, lengthMm, ghz);

export const chain =
  (...sections: Section[]): Section =>
  (ghz) =>
    cascade(...sections.map((each) => each(ghz)));
