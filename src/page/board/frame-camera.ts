import { Box3, MathUtils, Matrix4, type OrthographicCamera, Vector3 } from 'three';
import type { Board, Box } from '../../layout/board.ts';
import { drawnHeightMm, type Look, type View } from './board-model.ts';
import { sectionYMm } from './board-solids.ts';

/** Degrees round from the front edge, and up from the board's plane. From below, port 1 stays on the left. */
const STANDPOINTS: Record<View, readonly [number, number]> = {
  angled: [-22, 42],
  top: [0, 89.99],
  bottom: [0, -89.99],
  exploded: [-20, 24],
  section: [-8, 13],
};
/** Beyond any board; an orthographic view does not depend on it. */
const DISTANCE_MM = 400;

function subject(board: Board, look: Look): Box3 {
  const [{ xMm: leftMm }, { xMm: rightMm }] = board.ports;
  const area: Box =
    look.closeUp || look.view === 'section' ? { ...board.core, leftMm, rightMm } : board.outline;
  const frontMm = look.view === 'section' ? sectionYMm(board) : area.bottomMm;
  return new Box3(
    new Vector3(area.leftMm, frontMm, drawnHeightMm(board, look, 0, -1)),
    new Vector3(area.rightMm, area.topMm, drawnHeightMm(board, look, board.substrate.heightMm, 1)),
  );
}

function standpoint(view: View): Vector3 {
  const [round, up] = STANDPOINTS[view].map(MathUtils.degToRad);
  return new Vector3(Math.sin(round) * Math.cos(up), -Math.cos(round) * Math.cos(up), Math.sin(up));
}

/** Puts the camera at the view's standpoint, and returns the point that it looks at. */
export function aimCamera(camera: OrthographicCamera, board: Board, look: Look): Vector3 {
  const target = subject(board, look).getCenter(new Vector3());
  camera.position.copy(target).addScaledVector(standpoint(look.view), DISTANCE_MM);
  Object.assign(camera, { zoom: 1, near: DISTANCE_MM / 2, far: DISTANCE_MM * 1.5 });
  camera.lookAt(target);
  return target;
}

/** Sizes the picture so that the subject fills it from the view's standpoint. */
export function frameCamera(camera: OrthographicCamera, board: Board, look: Look, aspect: number): void {
  const turn = new Matrix4().lookAt(standpoint(look.view), new Vector3(), camera.up).invert();
  const seen = subject(board, look).applyMatrix4(turn).getSize(new Vector3());
  const top = 0.55 * Math.max(seen.y, seen.x / aspect);
  Object.assign(camera, { top, bottom: -top, left: -top * aspect, right: top * aspect });
  camera.updateProjectionMatrix();
}
