// One move of the turtle, spread over the time that the engine is waiting for it.

import type { DrawingUpdate, Pose } from "triglot";
import { shapesIn, type Stroke } from "triglot/shapes";

const lengthAt = (points: Float32Array, at: number) =>
  Math.hypot(points[at] - points[at - 2], points[at + 1] - points[at - 1]);

export class Glide {
  private readonly start = performance.now();
  private readonly strokes: Stroke[];
  private length = 0;

  constructor(
    private readonly from: Pose,
    readonly update: DrawingUpdate,
  ) {
    this.strokes = [...shapesIn(update.shapes)].filter((shape) => shape.kind === "stroke");
    for (const { points } of this.strokes) {
      for (let at = 2; at < points.length; at += 2) this.length += lengthAt(points, at);
    }
  }

  /** From 0 to 1. */
  get progress(): number {
    return Math.min(1, (performance.now() - this.start) / 1000 / this.update.seconds);
  }

  /** The strokes as far as they have got, and the turtle at their tip. */
  at(progress: number): { strokes: Stroke[]; pose: Pose } {
    const [from, to] = [this.from, this.update.turtles[0]];
    const mix = (one: number, other: number) => one + (other - one) * progress;
    const turn = to.turned - from.turned;
    const restOfTurn = ((((to.heading - from.heading - turn) % 360) + 540) % 360) - 180;
    const pose = {
      ...to,
      x: mix(from.x, to.x),
      y: mix(from.y, to.y),
      heading: from.heading + (turn + restOfTurn) * progress,
    };

    const strokes = this.strokesAsFarAs(progress * this.length);
    const [end, tip] = [this.strokes, strokes].map((some) => some.at(-1)?.points.subarray(-2));
    // An arc may be drawn around a turtle that stays where it is.
    if (end && tip && Math.hypot(end[0] - to.x, end[1] - to.y) < 0.01) [pose.x, pose.y] = tip;
    return { strokes, pose };
  }

  private strokesAsFarAs(distance: number): Stroke[] {
    let left = distance;
    for (const [index, stroke] of this.strokes.entries()) {
      for (let at = 2; at < stroke.points.length; at += 2) {
        const length = lengthAt(stroke.points, at);
        left -= length;
        if (left >= 0) continue;
        const points = stroke.points.slice(0, at + 2);
        for (const axis of [at, at + 1]) points[axis] += ((points[axis] - points[axis - 2]) * left) / length;
        return [...this.strokes.slice(0, index), { ...stroke, points }];
      }
    }
    return this.strokes;
  }
}
