import type { OrthographicCamera } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

const TURN = Math.PI / 18;
const ZOOM = 0.85;

/** Orbiting by pointer and keyboard that leaves the page free to scroll. */
export function orbit(camera: OrthographicCamera, canvas: HTMLCanvasElement): OrbitControls {
  const keepWheelForPage = (event: WheelEvent) => {
    if (!event.ctrlKey && document.activeElement !== canvas) event.stopImmediatePropagation();
  };
  canvas.addEventListener('wheel', keepWheelForPage, { passive: true });
  const controls = Object.assign(new OrbitControls(camera, canvas), { minZoom: 0.4, maxZoom: 60 });
  canvas.style.touchAction = 'pan-y';

  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => controls.rotateLeft(-TURN),
    ArrowRight: () => controls.rotateLeft(TURN),
    ArrowUp: () => controls.rotateUp(-TURN),
    ArrowDown: () => controls.rotateUp(TURN),
    '+': () => controls.dollyIn(ZOOM),
    '=': () => controls.dollyIn(ZOOM),
    '-': () => controls.dollyOut(ZOOM),
  };
  canvas.addEventListener('keydown', (event) => {
    const move = keys[event.key];
    if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move();
  });
  return controls;
}
