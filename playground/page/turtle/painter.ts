// The page's end of the painter: see painter-worker.ts.

import type { DrawingUpdate } from "triglot";
import { noBox, type Box, type Viewport } from "./camera.js";

export type ToPainter =
  | ({ type: "shapes" } & Pick<DrawingUpdate, "clears" | "background" | "shapes">)
  | { type: "viewport"; viewport: Viewport }
  | { type: "png" };

interface Painted {
  type: "painted";
  bitmap: ImageBitmap;
  viewport: Viewport;
  bounds: Box;
  /** How many updates it has in it. */
  updates: number;
}

export type FromPainter = Painted | { type: "png"; png: Blob };

export class Painter {
  /** The newest bitmap. */
  painted?: Painted;
  /** The updates that are not in it yet, oldest first. */
  readonly waiting: { update: DrawingUpdate; done: () => void }[] = [];

  private readonly worker = new Worker(new URL("painter-worker.ts", import.meta.url), { type: "module" });
  private readonly pngTakers: ((png: Blob) => void)[] = [];
  private viewport = "";

  constructor(onPainted: () => void) {
    this.worker.onmessage = ({ data }: MessageEvent<FromPainter>) => {
      if (data.type === "png") {
        this.pngTakers.shift()?.(data.png);
        return;
      }
      for (const { done } of this.waiting.splice(0, data.updates - (this.painted?.updates ?? 0))) done();
      this.painted?.bitmap.close();
      this.painted = data;
      onPainted();
    };
  }

  /** Of the ink. */
  get bounds(): Box {
    return this.waiting.some(({ update }) => update.clears) ? noBox : (this.painted?.bounds ?? noBox);
  }

  /** The promise is kept once the update is in the bitmap. */
  add(update: DrawingUpdate): Promise<void> {
    const { clears, background, shapes } = update;
    this.post({ type: "shapes", clears, background, shapes });
    return new Promise((done) => this.waiting.push({ update, done }));
  }

  aimAt(viewport: Viewport): void {
    if (JSON.stringify(viewport) === this.viewport) return;
    this.viewport = JSON.stringify(viewport);
    this.post({ type: "viewport", viewport });
  }

  png(): Promise<Blob> {
    this.post({ type: "png" });
    return new Promise((resolve) => this.pngTakers.push(resolve));
  }

  private post(message: ToPainter): void {
    this.worker.postMessage(message);
  }
}
