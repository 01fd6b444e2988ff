// Moving the camera: by dragging, pinching, the wheel, the keys and the buttons.

import { onClick } from "../parts/dom.js";
import { panned, zoomed } from "./camera.js";
import type { Stage } from "./stage.js";

const ZOOM_OF_ONE_PRESS = 1.5;
const PIXELS_OF_ONE_PRESS = 40;

export function listenForGestures(stage: Stage): void {
  const { canvas } = stage;
  const pan = (right: number, down: number) => stage.steer((camera) => panned(camera, right, down));
  const zoom = (factor: number, around?: MouseEvent) => {
    const [right, down] = around
      ? [around.offsetX - canvas.clientWidth / 2, around.offsetY - canvas.clientHeight / 2]
      : [0, 0];
    stage.steer((camera) => zoomed(camera, factor, right, down));
  };

  const pointers = new Map<number, PointerEvent>();
  const distance = (one: PointerEvent, other: PointerEvent) =>
    Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before || distance(before, event) < 2) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    pan((event.clientX - before.clientX) / pointers.size, (event.clientY - before.clientY) / pointers.size);
    if (other) zoom(Math.max(distance(event, other), 1) / Math.max(distance(before, other), 1));
    pointers.set(event.pointerId, event);
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));

  // In a page that scrolls, the wheel should go on scrolling it until the drawing has been chosen.
  canvas.addEventListener(
    "wheel",
    (event) => {
      const pageScrolls = window !== parent || document.documentElement.scrollHeight > innerHeight;
      if (pageScrolls && !event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      zoom(ZOOM_OF_ONE_PRESS ** -Math.max(-1, Math.min(event.deltaY / 200, 1)), event);
    },
    { passive: false },
  );

  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => pan(PIXELS_OF_ONE_PRESS, 0),
    ArrowRight: () => pan(-PIXELS_OF_ONE_PRESS, 0),
    ArrowUp: () => pan(0, PIXELS_OF_ONE_PRESS),
    ArrowDown: () => pan(0, -PIXELS_OF_ONE_PRESS),
    "+": () => zoom(ZOOM_OF_ONE_PRESS),
    "=": () => zoom(ZOOM_OF_ONE_PRESS),
    "-": () => zoom(1 / ZOOM_OF_ONE_PRESS),
    "0": () => stage.fit(),
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  for (const [id, key] of [
    ["zoom-in", "+"],
    ["zoom-out", "-"],
    ["fit", "0"],
  ])
    onClick(id, () => keys[key]?.());
}
