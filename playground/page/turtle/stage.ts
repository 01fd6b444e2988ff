// The canvas on which the turtle is seen. Each frame has three layers: the painter's bitmap, the few strokes
// that are not in that yet, and the turtles.
//
// The scale stays as it is while the turtle and its ink are in sight. Once the user has moved the camera,
// only they move it.

import type { DrawingUpdate, Pose } from "triglot";
import { shapesIn } from "triglot/shapes";
import { byId, prefersStillness } from "../parts/dom.js";
import {
  between,
  boxWith,
  fitting,
  homeCamera,
  transformOf,
  widenedFor,
  type Box,
  type Camera,
  type Size,
  type Viewport,
} from "./camera.js";
import { Glide } from "./glide.js";
import { Brush } from "./paint.js";
import { Painter } from "./painter.js";
import { paintTurtle } from "./sprite.js";

const SHORTEST_GLIDE = 0.03;
const MOST_NUMBERS_PAINTED_HERE = 4000;
const MILLISECONDS_TO_MOVE_CAMERA = 300;
const TURTLE_SIZE_IN_REM = 2.1;

const rounded = (number: number) =>
  (Math.round(number * 10) / 10 + 0).toLocaleString("en", { useGrouping: false });

export class Stage {
  readonly canvas = byId("canvas", HTMLCanvasElement);
  readonly painter = new Painter(() => this.refresh());
  private readonly context = this.canvas.getContext("2d") as CanvasRenderingContext2D;

  private background = "#ffffff";
  private turtles: Pose[] = [{ x: 0, y: 0, heading: 0, turned: 0, shown: true }];
  private glide?: Glide;

  private size: Size = { width: 500, height: 500 };
  private camera = homeCamera(this.size);
  private cameraMove?: { from: Camera; start: number };
  private isSteered = false;
  private frame = 0;

  constructor() {
    new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => {
        if (width === 0 || height === 0) return;
        this.size = { width, height };
        this.resetCamera();
        this.render();
      },
    ).observe(this.canvas);
    this.refresh();
  }

  /** The engine waits for the promise, so it never gets far ahead of the picture. */
  async show(update: DrawingUpdate): Promise<void> {
    this.land();
    const isSmall = update.shapes.length < MOST_NUMBERS_PAINTED_HERE && !update.clears;
    const glides = isSmall && update.seconds > SHORTEST_GLIDE && !prefersStillness.matches;
    if (glides) this.glide = new Glide(this.turtles[0], update);
    const painted = glides ? undefined : this.painter.add(update);
    this.turtles = update.turtles;
    this.background = update.background;
    this.refresh();
    await painted;
  }

  /** Ends any move that is under way. */
  land(): void {
    if (this.glide) void this.painter.add(this.glide.update);
    this.glide = undefined;
  }

  /** Back to the first scale, unless the user has chosen another. */
  resetCamera(): void {
    if (!this.isSteered) this.camera = homeCamera(this.size);
    this.cameraMove = undefined;
    this.refresh();
  }

  releaseCamera(): void {
    this.isSteered = false;
  }

  steer(change: (camera: Camera) => Camera): void {
    this.camera = change(this.cameraNow());
    this.cameraMove = undefined;
    this.isSteered = true;
    this.refresh();
  }

  /** Shows everything, and takes charge of the camera again. */
  fit(): void {
    const hasInk = this.painter.bounds.left <= this.painter.bounds.right;
    this.isSteered = false;
    this.moveCamera(hasInk ? fitting(this.allInSight(0), this.size, 0.86) : homeCamera(this.size));
    this.refresh();
  }

  private allInSight(margin: number): Box {
    return this.turtles.reduce(
      (box, { x, y, shown }) => (shown ? boxWith(box, x, y, margin / this.camera.scale) : box),
      this.painter.bounds,
    );
  }

  private moveCamera(to: Camera): void {
    if (to === this.camera) return;
    this.cameraMove = prefersStillness.matches
      ? undefined
      : { from: this.cameraNow(), start: performance.now() };
    this.camera = to;
  }

  private cameraNow(): Camera {
    const part = (performance.now() - (this.cameraMove?.start ?? 0)) / MILLISECONDS_TO_MOVE_CAMERA;
    if (part >= 1) this.cameraMove = undefined;
    return this.cameraMove ? between(this.cameraMove.from, this.camera, part * (2 - part)) : this.camera;
  }

  private viewportOf(camera: Camera): Viewport {
    return { ...camera, ...this.size, density: Math.min(devicePixelRatio, 2) };
  }

  // A hidden tab has no frames, but its program should go on. So the painter is told at once.
  private refresh(): void {
    if (!this.isSteered) this.moveCamera(widenedFor(this.camera, this.allInSight(12), this.size));
    this.painter.aimAt(this.viewportOf(this.camera));
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.render();
    });
  }

  private render(): void {
    if (this.glide?.progress === 1) this.land();
    const viewport = this.viewportOf(this.cameraNow());
    const transform = transformOf(viewport);
    const { canvas, context } = this;
    const [width, height] = [viewport.width, viewport.height].map((side) =>
      Math.round(side * viewport.density),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });

    const moving = this.glide?.at(this.glide.progress);
    context.save();
    this.paintInk(transform);
    const brush = new Brush(context, transform);
    for (const stroke of moving?.strokes ?? []) brush.paint(stroke);
    context.restore();

    const poses = moving ? [moving.pose, ...this.turtles.slice(1)] : this.turtles;
    const size =
      TURTLE_SIZE_IN_REM * parseFloat(getComputedStyle(document.documentElement).fontSize) * viewport.density;
    for (const pose of poses) if (pose.shown) paintTurtle(context, pose, transform, size);
    const [{ x, y, heading, shown }] = poses;
    byId("fit").classList.toggle(
      "primary",
      widenedFor(this.camera, this.allInSight(0), this.size) !== this.camera,
    );
    byId("pose").textContent =
      `x ${rounded(x)}, y ${rounded(y)}, heading ${rounded(((heading % 360) + 360) % 360)}°${shown ? "" : ", hidden"}`;
    if (this.glide || this.cameraMove) this.refresh();
  }

  private paintInk(transform: DOMMatrix): void {
    const {
      context,
      painter: { painted, waiting },
    } = this;
    context.fillStyle = this.background;
    context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    if (painted) {
      context.setTransform(transform.multiply(transformOf(painted.viewport).inverse()));
      context.drawImage(painted.bitmap, 0, 0);
    }
    const brush = new Brush(context, transform);
    let numbers = 0;
    for (const { update } of waiting) {
      numbers += update.shapes.length;
      if (update.clears || numbers > MOST_NUMBERS_PAINTED_HERE) break;
      for (const shape of shapesIn(update.shapes)) brush.paint(shape);
    }
  }
}
