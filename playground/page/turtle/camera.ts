// Which part of the paper is in sight. The paper is measured in steps, with Y up; the screen in CSS pixels.

export interface Camera {
  /** The point of the paper that is in the middle. */
  x: number;
  y: number;
  /** Pixels to a step. */
  scale: number;
}

export interface Size {
  width: number;
  height: number;
}
export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const STEPS_IN_SIGHT_AT_FIRST = 520;

export const noBox: Box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };

export function boxWith(box: Box, x: number, y: number, radius = 0): Box {
  if (!Number.isFinite(x + y + radius)) return box;
  return {
    left: Math.min(box.left, x - radius),
    right: Math.max(box.right, x + radius),
    bottom: Math.min(box.bottom, y - radius),
    top: Math.max(box.top, y + radius),
  };
}

const usable = (scale: number) => Math.min(Math.max(scale, 1e-30), 1e4);

export const homeCamera = ({ width, height }: Size): Camera => ({
  x: 0,
  y: 0,
  scale: usable(Math.min(width, height) / STEPS_IN_SIGHT_AT_FIRST),
});

/** The box takes up that share of the screen. */
export function fitting(box: Box, { width, height }: Size, share: number): Camera {
  const scale = share * Math.min(width / (box.right - box.left), height / (box.top - box.bottom));
  return { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2, scale: usable(scale) };
}

/**
 * The same camera if it shows the box. If not, one that leaves room to spare, so that it need seldom move
 * again.
 */
export function widenedFor(camera: Camera, box: Box, size: Size): Camera {
  const [across, up] = [size.width / 2 / camera.scale, size.height / 2 / camera.scale];
  const isInSight =
    box.left >= camera.x - across &&
    box.right <= camera.x + across &&
    box.bottom >= camera.y - up &&
    box.top <= camera.y + up;
  if (isInSight) return camera;
  const fitted = fitting(box, size, 0.8);
  return { ...fitted, scale: Math.min(fitted.scale, camera.scale) };
}

export const panned = ({ x, y, scale }: Camera, right: number, down: number): Camera => ({
  x: x - right / scale,
  y: y + down / scale,
  scale,
});

/** The point that is so far from the middle of the screen stays where it is. */
export function zoomed(camera: Camera, factor: number, right = 0, down = 0): Camera {
  return panned({ ...panned(camera, -right, -down), scale: usable(camera.scale * factor) }, right, down);
}

export function between(from: Camera, to: Camera, part: number): Camera {
  const mix = (one: number, other: number) => one + (other - one) * part;
  return { x: mix(from.x, to.x), y: mix(from.y, to.y), scale: 1 / mix(1 / from.scale, 1 / to.scale) };
}

/** What a canvas shows. */
export interface Viewport extends Camera, Size {
  /** The canvas's own pixels to a CSS pixel. */
  density: number;
}

/** From the paper to the canvas's own pixels. */
export function transformOf({ x, y, scale, width, height, density }: Viewport): DOMMatrix {
  const zoom = scale * density;
  return new DOMMatrix([
    zoom,
    0,
    0,
    -zoom,
    (width * density) / 2 - x * zoom,
    (height * density) / 2 + y * zoom,
  ]);
}
