import { boundsOf, signedAreaMm2 } from '../../../src/geometry/plane-geometry.ts';
import { intersect, ringsOf, subtract, unite } from '../../../src/geometry/polygons.ts';
import { boxCorners } from '../../../src/geometry/shapes.ts';

export const near = (one, other) =>
  one.length === other.length && one.every((mm, i) => Math.abs(mm - other[i]) < 3e-6);

/** A recorded box or swept outline before any union, as a ring and the heights that it spans. */
function prism({ origin, sizes, points, vector }) {
  if (points)
    return { ring: points.map(([xMm, yMm]) => ({ xMm, yMm })), z: [points[0][2], points[0][2] + vector[2]] };
  const [leftMm, bottomMm, zMm] = origin;
  const ring = boxCorners({ leftMm, bottomMm, rightMm: leftMm + sizes[0], topMm: bottomMm + sizes[1] });
  return { ring, z: [zMm, zMm + sizes[2]] };
}

function plan(body) {
  const after = (rings, { unite: added, subtract: cut }) =>
    ringsOf(added ? unite(rings.concat(plan(added))) : subtract(rings, plan(cut)));
  return body.steps.reduce(after, [prism(body).ring]);
}

const areaMm2 = (polygons) => ringsOf(polygons).reduce((total, ring) => total + signedAreaMm2(ring), 0);

/** The names of the things in which a recorded model is not the board between its reference planes. */
export function faults({ bodies, ports }, board) {
  const { heightMm, copperMm } = board.substrate;
  const [groundMm, feedMm] = [copperMm, copperMm + heightMm];
  const window = { ...board.outline, leftMm: board.ports[0].xMm, rightMm: board.ports[1].xMm };
  const vias = board.vias.filter(({ name }) => !name.startsWith('launch'));
  const copper = (side, z) => {
    const body = bodies[`${side}Copper`];
    const [built, wanted] = [
      plan(body),
      ringsOf(intersect(ringsOf(board.copper[side]), [boxCorners(window)])),
    ];
    const pieces = [body, ...body.steps.map((step) => step.unite ?? step.subtract)];
    const wrongMm2 = areaMm2(subtract(built, wanted)) + areaMm2(subtract(wanted, built));
    return wrongMm2 < 1e-4 && pieces.every((piece) => near(prism(piece).z, z));
  };
  const isPost = ({ origin, radius, height }, via) =>
    near([...origin, radius, height], [via.xMm, via.yMm, groundMm, via.drillMm / 2, heightMm]);
  const { ring, z } = prism(bodies.substrate);
  const drilled = bodies.substrate.steps.map((step) => step.subtract);
  const air = prism(bodies.airBox);
  const sky = boundsOf(air.ring);
  const ground = boundsOf(plan(bodies.bottomCopper).flat());
  const isPort = ({ sheet, deembed }, { xMm, yMm, widthMm }) => {
    const [xs, ys, zs] = [0, 1, 2].map((axis) => bodies[sheet].points.map((point) => point[axis]));
    const [low, high] = [Math.min(...ys), Math.max(...ys)];
    const onPlane = near([...xs, (low + high) / 2, Math.min(...zs)], [xMm, xMm, xMm, xMm, yMm, groundMm]);
    const holdsField = high - low > widthMm + 5.9 * heightMm && Math.max(...zs) > groundMm + 4.9 * heightMm;
    const fits = low > ground.bottomMm && high < ground.topMm && Math.max(...zs) <= air.z[1];
    return onPlane && holdsField && fits && deembed === 0;
  };
  const checks = {
    bodies: Object.keys(bodies).length === 6 + vias.length,
    topCopper: copper('top', [feedMm, feedMm + copperMm]),
    bottomCopper: copper('bottom', [0, groundMm]),
    substrate: near(
      [...Object.values(boundsOf(ring)), ...z],
      [...Object.values(boundsOf(boxCorners(window))), groundMm, feedMm],
    ),
    vias: vias.every((via, i) => isPost(bodies[via.name], via) && isPost(drilled[i], via)),
    ports: board.ports.every((port, i) => isPort(ports[i], port)),
    air:
      near([sky.leftMm, sky.rightMm], [window.leftMm, window.rightMm]) &&
      [-air.z[0], air.z[1] - feedMm, window.bottomMm - sky.bottomMm, sky.topMm - window.topMm].every(
        (mm) => mm > 5 * heightMm,
      ),
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}
