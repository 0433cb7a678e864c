import type { FieldJob } from './engine.ts';
import type { Lattice } from './lattice.ts';
import { BLOCK_WORDS, type Component, HEADER_WORDS, isMagnetic, memoryMap, wordInRow } from './memory-map.ts';
import type { Sheet } from './metalwork.ts';
import { radiansPerMm } from './units.ts';

const FIELDS: readonly (readonly Component[])[] = [
  [0, 1, 2],
  [3, 4, 5],
];

/** The share of an electric value that a step keeps, against the dielectric's loss and the walls along y and z. */
function keptShare(lattice: Lattice, component: Component, j: number, k: number, lossGhz: number): number {
  const { counts, spacing, stepMm, substrate } = lattice;
  const epsR = lattice.permittivity[component][k];
  const filled = substrate.epsR > 1 ? (epsR - 1) / (substrate.epsR - 1) : 0;
  const dielectric = (radiansPerMm(lossGhz) * substrate.lossTangent * substrate.epsR * filled) / epsR;
  // A wall is a resistive sheet that matches a plane wave.
  const wall = (axis: number, n: number) =>
    component !== axis && (n === 0 || n === counts[axis] - 1)
      ? 1 / Math.sqrt(epsR) / spacing[axis].dual[n]
      : 0;
  return 1 / (1 + stepMm * (dielectric + wall(1, j) + wall(2, k)));
}

/** Packs a lattice and its copper as `memory-map.ts` describes. Equal rows are stored once, to stay in the cache. */
export function kernelTables(
  lattice: Lattice,
  loadings: readonly Sheet[],
  decays: readonly Sheet[],
  lossGhz: number,
): Pick<FieldJob, 'map' | 'tables' | 'wallDecays'> {
  const { counts, factors, stepMm, spacing } = lattice;
  const [nx, ny, nz] = counts;
  const map = memoryMap(counts);
  const rowWords = map.blocksInRow * BLOCK_WORDS;
  const headers = new Uint32Array(ny * nz * 2 * HEADER_WORDS);
  const numbers = new Float32Array(headers.buffer);
  const rows: Float32Array[] = [];
  const addresses = new Map<string, number>();
  const ids = new Map([...loadings, ...decays].map(({ values }, n) => [values, n]));

  /** The address of a row whose value is `value(component, i, what the sheets hold there)`. */
  const rowOf = (
    kind: string,
    sheets: readonly (Sheet | undefined)[],
    j: number,
    value: (axis: number, i: number, held: number) => number,
  ) => {
    const parts = sheets.map((sheet) => sheet?.values.subarray(j * nx, (j + 1) * nx));
    const names = parts.map((part, n) => {
      if (!part || part.every((each) => each === 1)) return '';
      return part.every((each, i) => each === part[0] || i === nx - 1)
        ? part[0]
        : `${ids.get(sheets[n]?.values ?? part)}@${j}`;
    });
    const key = `${kind} ${names}`;
    if (!addresses.has(key)) {
      const row = new Float32Array(rowWords);
      parts.forEach((part, axis) => {
        for (let i = 0; i < nx; i++) row[wordInRow(map, axis, i)] = value(axis, i, part?.[i] ?? 1);
      });
      addresses.set(key, 4 * (map.tablesAt + headers.length + rows.length * rowWords));
      rows.push(row);
    }
    return addresses.get(key) ?? 0;
  };

  for (let k = 0; k < nz; k++) {
    for (const [field, components] of FIELDS.entries()) {
      const here = (sheets: readonly Sheet[]) =>
        components.map((component) => sheets.find((each) => each.component === component && each.k === k));
      const [loaded, damped] = [here(loadings), here(decays)];
      const gain = (axis: number, i: number, loading: number) => {
        const plain = factors[components[axis]][0][i];
        if (plain === 0 || loading === Infinity) return 0;
        return field === 0 ? 1 / (plain * loading) : loading / plain;
      };
      for (let j = 0; j < ny; j++) {
        const header = ((j * nz + k) * 2 + field) * HEADER_WORDS;
        headers[header] = rowOf(`gain ${field}`, loaded, j, gain);
        const isLossy = damped.some((sheet) =>
          sheet?.values.subarray(j * nx, (j + 1) * nx).some((kept) => kept < 1),
        );
        if (isLossy) headers[header + 1] = rowOf('loss', damped, j, (_axis, _i, kept) => 1 - kept);
        components.forEach((component, axis) => {
          const across = factors[component][1][j] * factors[component][2][k];
          const kept = isMagnetic(component) ? 1 : keptShare(lattice, component, j, k, lossGhz);
          numbers[header + 2 + axis] = across && (stepMm * kept) / across;
          numbers[header + 5 + axis] = kept;
        });
      }
    }
  }

  const tables = new Uint32Array(headers.length + rows.length * rowWords);
  tables.set(headers);
  for (const [n, row] of rows.entries())
    tables.set(new Uint32Array(row.buffer), headers.length + n * rowWords);
  // The end walls match the feeds' wave, whose effective permittivity is about this at 50 Ω.
  const speed = 1 / Math.sqrt(0.7 * lattice.substrate.epsR + 0.3);
  const endWall = (i: number) => 1 / (1 + (stepMm * speed) / spacing[0].dual[i]);
  return { map, tables, wallDecays: [endWall(0), endWall(nx - 1)] };
}
