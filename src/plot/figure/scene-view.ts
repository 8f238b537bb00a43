import type { Scene } from './plotly.js';

/** The share of a scene's size that its labels take, at its usual size. */
const LABELS = 0.2;

/** Labels do not shrink with their scene, so the eye steps back to keep them inside it. */
export function withRoomForLabels(scene: Scene = {}, shrink: number): Scene {
  const { eye } = scene.camera ?? {};
  if (!eye || shrink >= 1) return scene;
  const back = (1 - LABELS) / Math.max(1 - LABELS / shrink, 0.3);
  return { ...scene, camera: { ...scene.camera, eye: { x: back * eye.x, y: back * eye.y, z: back * eye.z } } };
}
