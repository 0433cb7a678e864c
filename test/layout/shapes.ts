import { boxCorners } from '../../src/layout/box-corners.ts';
import { signedAreaMm2 } from '../../src/layout/plane-geometry.ts';
import { ringsOf } from '../../src/layout/polygons.ts';

export const rectangle = (leftMm, bottomMm, rightMm, topMm) =>
  boxCorners({ leftMm, rightMm, bottomMm, topMm });

export const ring = (...pairs) => pairs.map(([xMm, yMm]) => ({ xMm, yMm }));

export const areaMm2 = (polygons) => ringsOf(polygons).reduce((sum, each) => sum + signedAreaMm2(each), 0);
