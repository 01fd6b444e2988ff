// The turtle itself. Its head, and the arrow on its shell, point along its heading.

import type { Pose } from "triglot";

const legs = new Path2D("M-8-5.5 7.5 9M8-5.5-7.5 9");
const head = new Path2D("M-4.2-13a4.2 5.6 0 108.4 0 4.2 5.6 0 10-8.4 0");
const shell = new Path2D("M-8.5 1a8.5 10 0 1017 0 8.5 10 0 10-17 0");
const arrow = new Path2D("M0-5.5 5 5 0 2.5-5 5z");
const [DARK, SKIN, SHELL, PALE] = ["#0f5132", "#57b987", "#1f8a5b", "#e9fbf1"];

/**
 * A turtle that is out of sight is shown faintly, at the nearest edge. `size` is in the canvas's own pixels.
 */
export function paintTurtle(
  canvas: CanvasRenderingContext2D,
  pose: Pose,
  transform: DOMMatrix,
  size: number,
): void {
  const place = transform.transformPoint(pose);
  const within = (value: number, side: number) =>
    value < 0 ? size / 2 : value > side ? side - size / 2 : value;
  const [x, y] = [within(place.x, canvas.canvas.width), within(place.y, canvas.canvas.height)];
  canvas.save();
  canvas.setTransform(
    new DOMMatrix()
      .translate(x, y)
      .rotate(pose.heading)
      .scale(size / 32),
  );
  canvas.globalAlpha = x === place.x && y === place.y ? 1 : 0.45;
  canvas.lineCap = "round";
  for (const [colour, width] of [
    [DARK, 5.6],
    [SKIN, 3.2],
  ] as const) {
    canvas.strokeStyle = colour;
    canvas.lineWidth = width;
    canvas.stroke(legs);
  }
  canvas.strokeStyle = DARK;
  canvas.lineWidth = 1.3;
  for (const [part, colour] of [
    [head, SKIN],
    [shell, SHELL],
    [arrow, PALE],
  ] as const) {
    canvas.fillStyle = colour;
    canvas.fill(part);
    if (part !== arrow) canvas.stroke(part);
  }
  canvas.restore();
}
