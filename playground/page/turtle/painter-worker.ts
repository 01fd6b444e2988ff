// Keeps all the shapes, and paints them into a bitmap. A million strokes take seconds to paint, so that is
// done on this thread, while the page goes on showing the last bitmap, moved and stretched.

import { shapesIn, type Shape } from "triglot/shapes";
import { fitting, noBox, transformOf, type Viewport } from "./camera.js";
import { boxWithShape, Brush } from "./paint.js";
import type { FromPainter, ToPainter } from "./painter.js";

const MILLISECONDS_IN_SLICE = 30;
const LONGER_SIDE_OF_PNG = 2000;

let batches: Float32Array[] = [];
let background = "#ffffff";
let bounds = noBox;
let updates = 0;

/** One bitmap, which is painted a slice at a time so that a newer request can take its place. */
class Sheet {
  readonly canvas: OffscreenCanvas;
  private readonly context: OffscreenCanvasRenderingContext2D;
  private readonly brush: Brush;
  private batchesBegun = 0;
  private shapes: Iterator<Shape, unknown> = [].values();

  constructor(readonly viewport: Viewport) {
    const { width, height, density } = viewport;
    this.canvas = new OffscreenCanvas(
      Math.max(1, Math.round(width * density)),
      Math.max(1, Math.round(height * density)),
    );
    // This option keeps the work off the graphics card, which the page needs.
    this.context = this.canvas.getContext("2d", {
      willReadFrequently: true,
    }) as OffscreenCanvasRenderingContext2D;
    this.context.fillStyle = background;
    this.context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    this.brush = new Brush(this.context, transformOf(viewport));
  }

  /** Returns whether it has caught up with the shapes. */
  paintUntil(deadline: number): boolean {
    for (let points = 0; ;) {
      const next = this.shapes.next();
      if (next.done) {
        if (this.batchesBegun === batches.length) return true;
        this.shapes = shapesIn(batches[this.batchesBegun++]);
        continue;
      }
      this.brush.paint(next.value);
      points += next.value.kind === "stroke" ? next.value.points.length : 100;
      if (points < 4000) continue;
      points = 0;
      this.context.getImageData(0, 0, 1, 1); // A canvas puts off its work until it is read.
      if (performance.now() > deadline) return false;
    }
  }
}

const post = (message: FromPainter, transfer: Transferable[] = []) => postMessage(message, { transfer });

let sheet: Sheet | undefined;
let isScheduled = false;
const toSelf = new MessageChannel();

function schedule(): void {
  if (!isScheduled) toSelf.port2.postMessage(null);
  isScheduled = true;
}

toSelf.port1.onmessage = () => {
  isScheduled = false;
  if (!sheet) return;
  if (!sheet.paintUntil(performance.now() + MILLISECONDS_IN_SLICE)) {
    schedule();
    return;
  }
  const painted = { viewport: sheet.viewport, bounds, updates };
  void createImageBitmap(sheet.canvas).then((bitmap) =>
    post({ type: "painted", bitmap, ...painted }, [bitmap]),
  );
};

function makePng(): Promise<Blob> {
  const [across, up] = [bounds.right - bounds.left, bounds.top - bounds.bottom];
  const side = (length: number) =>
    Math.round(LONGER_SIDE_OF_PNG * Math.max(length / Math.max(across, up) || 1, 0.25));
  const size = { width: side(across), height: side(up) };
  const whole = new Sheet({ ...fitting(bounds, size, 0.94), ...size, density: 1 });
  whole.paintUntil(Infinity);
  return whole.canvas.convertToBlob();
}

onmessage = ({ data }: MessageEvent<ToPainter>) => {
  if (data.type === "png") {
    void makePng().then((png) => post({ type: "png", png }));
    return;
  }
  if (data.type === "viewport") {
    sheet = new Sheet(data.viewport);
  } else {
    ++updates;
    if (data.clears) {
      [batches, background, bounds] = [[], data.background, noBox];
      sheet &&= new Sheet(sheet.viewport);
    }
    if (data.shapes.length > 0) batches.push(data.shapes);
    for (const shape of shapesIn(data.shapes)) bounds = boxWithShape(bounds, shape);
  }
  schedule();
};
