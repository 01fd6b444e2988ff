// Paints the engine's shapes on a canvas, and measures them.

import type { Area, Label, Shape, Stroke } from "triglot/shapes";
import { boxWith, type Box } from "./camera.js";

export type Canvas = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const LABEL_FONT_SIZE = 100; // Labels are scaled from this, since a browser refuses to set a tiny font.
const CHARACTER_WIDTH = 0.6;

function trace(canvas: Canvas, points: Float32Array): void {
  canvas.moveTo(points[0], points[1]);
  for (let at = 2; at < points.length; at += 2) canvas.lineTo(points[at], points[at + 1]);
}

/**
 * It sets only what differs from the stroke before, since setting a style takes longer than a short line
 * does.
 */
export class Brush {
  private readonly pixel: number;
  private last?: Stroke;

  constructor(
    private readonly canvas: Canvas,
    private readonly transform: DOMMatrix,
  ) {
    this.pixel = 1 / transform.a;
    canvas.setTransform(transform);
    canvas.lineJoin = "round";
  }

  paint(shape: Shape): void {
    if (shape.kind === "stroke") {
      this.stroke(shape);
      return;
    }
    this.last = undefined;
    this.canvas.globalCompositeOperation = "source-over";
    this.canvas.fillStyle = shape.colour;
    if (shape.kind === "area") this.fill(shape);
    else this.write(shape);
  }

  private stroke(stroke: Stroke): void {
    const { canvas, last, pixel } = this;
    if (stroke.colour !== last?.colour || stroke.reverses !== last.reverses) {
      canvas.strokeStyle = stroke.colour;
      canvas.globalCompositeOperation = stroke.reverses ? "difference" : "source-over";
    }
    if (stroke.hasSquareEnds !== last?.hasSquareEnds)
      canvas.lineCap = stroke.hasSquareEnds ? "butt" : "round";
    if (stroke.dashes.length > 0 || last?.dashes.length !== 0) canvas.setLineDash([...stroke.dashes]);
    // No line may fade away in the distance, and an eraser must take a line's soft edge too.
    canvas.lineWidth =
      Math.max(stroke.width, pixel * (stroke.width > 0 && stroke.width < 1 ? 0.2 : 0.7)) +
      (stroke.erases ? pixel * 1.5 : 0);
    this.last = stroke;

    const { points } = stroke;
    canvas.beginPath();
    trace(canvas, points);
    // A canvas leaves out a line of no length, which should be a dot.
    if (points[0] === points.at(-2) && points[1] === points.at(-1))
      canvas.lineTo(points[0] + pixel / 100, points[1]);
    canvas.stroke();
  }

  private fill({ rings, unbounded }: Area): void {
    const { canvas } = this;
    canvas.beginPath();
    if (unbounded) {
      canvas.resetTransform();
      canvas.rect(0, 0, canvas.canvas.width, canvas.canvas.height);
      canvas.setTransform(this.transform);
    }
    for (const ring of rings) trace(canvas, ring);
    canvas.fill("evenodd");
  }

  private write({ x, y, heading, height, text }: Label): void {
    const scale = height / LABEL_FONT_SIZE;
    this.canvas.setTransform(
      this.transform
        .translate(x, y)
        .rotate(90 - heading)
        .scale(scale, -scale),
    );
    this.canvas.font = `${String(LABEL_FONT_SIZE)}px monospace`;
    this.canvas.fillText(text, 0, 0);
    this.canvas.setTransform(this.transform);
  }
}

function boxWithPoints(box: Box, points: Float32Array, radius: number): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    [left, right] = [Math.min(left, points[at]), Math.max(right, points[at])];
    [bottom, top] = [Math.min(bottom, points[at + 1]), Math.max(top, points[at + 1])];
  }
  return boxWith(boxWith(box, left, bottom, radius), right, top, radius);
}

export function boxWithShape(box: Box, shape: Shape): Box {
  if (shape.kind === "stroke") return shape.erases ? box : boxWithPoints(box, shape.points, shape.width / 2);
  if (shape.kind === "area") return shape.rings.reduce((wider, ring) => boxWithPoints(wider, ring, 0), box);
  const { x, y, height, text } = shape;
  const [length, angle] = [text.length * height * CHARACTER_WIDTH, (shape.heading * Math.PI) / 180];
  return boxWith(
    boxWith(box, x, y, height),
    x + length * Math.sin(angle),
    y + length * Math.cos(angle),
    height,
  );
}
