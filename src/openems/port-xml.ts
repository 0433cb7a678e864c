import type { Structure } from '../layout/board.ts';
import { ABSORBER_CELLS, nearestIndex } from './grade-lines.ts';
import type { Mesh } from './mesh-structure.ts';
import { box, property } from './xml.ts';

/** The files that openEMS writes for each port: its voltage, and its current on either side of the plane. */
export const PORT_PROBES = [1, 2].map((port) => ({
  voltage: `voltage${port}`,
  currents: [`current${port}a`, `current${port}b`],
}));

/** A vertical field under the feed, just inside the absorber. */
export function sourceXml({ ports, substrate }: Structure, { xsMm }: Mesh, port: number): string {
  const { yMm, widthMm } = ports[port];
  const xMm = (port === 0 ? xsMm : xsMm.toReversed())[ABSORBER_CELLS + 2];
  const sheet = box([xMm, xMm], [yMm - widthMm / 2, yMm + widthMm / 2], [0, substrate.heightMm]);
  return property('Excitation', { Name: 'source', Type: 0, Excite: '0,0,-1' }, [sheet]);
}

/** Currents count as positive towards the filter. */
export function probesXml({ ports, substrate }: Structure, { xsMm, ysMm }: Mesh, port: number): string[] {
  const { xMm, yMm, widthMm } = ports[port];
  const { heightMm, copperMm } = substrate;
  const plane = nearestIndex(xsMm, xMm);
  const axisMm = ysMm[nearestIndex(ysMm, yMm)];
  const clearMm = heightMm / 4;
  const voltage = property('ProbeBox', { Name: PORT_PROBES[port].voltage, Type: 0, Weight: -1 }, [
    box([xMm, xMm], [axisMm, axisMm], [0, heightMm]),
  ]);
  // The magnetic field lies half a cell to each side. These weights interpolate it to the plane.
  const offsetsMm = [xsMm[plane - 1], xsMm[plane + 1]].map((lineMm) => (lineMm - xMm) / 2);
  const currents = offsetsMm.map((offsetMm, side) => {
    const share = 1 - Math.abs(offsetMm) / (offsetsMm[1] - offsetsMm[0]);
    const loop = box(
      [xMm + offsetMm, xMm + offsetMm],
      [yMm - widthMm / 2 - clearMm, yMm + widthMm / 2 + clearMm],
      [heightMm - clearMm, heightMm + copperMm + clearMm],
    );
    const Name = PORT_PROBES[port].currents[side];
    return property('ProbeBox', { Name, Type: 1, NormDir: 0, Weight: port === 0 ? share : -share }, [loop]);
  });
  return [voltage, ...currents];
}
