// The WebAssembly module, inside its worker. This is the other side of playground/engine/server/client.hpp.

import type { FromWorker, Reply, Signals, ToWorker, Update } from "../protocol.js";
import { systemImports } from "./wasi.js";

/** What differs between a browser's worker and Node's. */
export interface Surroundings {
  post(message: FromWorker, transfer?: ArrayBuffer[]): void;
  /** Passes any message to `Engine.receive`, waiting at most so long for one. */
  wait(seconds: number): void | Promise<void>;
  /** `wait` returns a promise, so the module must be suspended meanwhile. */
  suspends: boolean;
  hearsSignals: boolean;
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  serve: (requestSize: number) => void | Promise<void>;
}

/** JavaScript Promise Integration, which TypeScript does not describe yet. */
const promises = WebAssembly as unknown as {
  Suspending: new (wait: Surroundings["wait"]) => WebAssembly.ImportValue;
  promising(serve: Exports["serve"]): Exports["serve"];
};

const NO_INPUT_YET = -1;
const END_OF_INPUT = -2;
const SPEED_IF_STEPS_CANNOT_BE_HEARD = 50;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Engine {
  private exports!: Exports;
  private signals!: Signals;
  private readonly loaded: Promise<void>;
  private request = new Uint8Array();
  private texts: Update["texts"] = [];
  private taken = { updates: 0, steps: 0, lines: 0 };
  // It keeps the first bytes of a character whose last have not been written yet.
  private readonly textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(
    module: WebAssembly.Module,
    private readonly surroundings: Surroundings,
  ) {
    this.loaded = this.load(module);
  }

  get signalsVersion(): number {
    return this.signals.version;
  }

  receive(message: ToWorker): void {
    if (message.type === "request") {
      this.signals = message.signals;
      this.serve(message.json).catch((cause: unknown) =>
        this.surroundings.post({ type: "crash", cause: String(cause) }),
      );
    } else if (message.type === "signals" && message.signals.version > this.signals.version) {
      this.signals = message.signals;
    }
  }

  private async load(module: WebAssembly.Module): Promise<void> {
    const instance = await WebAssembly.instantiate(module, {
      client: this.clientImports(),
      ...systemImports(() => this.exports.memory.buffer),
    });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
  }

  private async serve(json: string): Promise<void> {
    await this.loaded;
    this.request = encoder.encode(json);
    this.taken = { updates: 0, steps: 0, lines: 0 };
    const { serve } = this.exports;
    await (this.surroundings.suspends ? promises.promising(serve) : serve)(this.request.length);
  }

  // An address above 2 GiB arrives as a negative number.
  private bytes(address: number, size: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, size);
  }

  private json(address: number, size: number): unknown {
    return JSON.parse(decoder.decode(this.bytes(address, size)));
  }

  private clientImports(): WebAssembly.ModuleImports {
    const { surroundings } = this;
    const wait = surroundings.wait.bind(surroundings);
    const line = () => encoder.encode(this.signals.lastLine ?? "");
    return {
      read_request: (buffer: number) => this.bytes(buffer, this.request.length).set(this.request),
      reply: (json: number, size: number) =>
        surroundings.post({ ...(this.json(json, size) as Reply), type: "reply" }),
      add_text: (isMessage: number, text: number, size: number) => {
        this.texts.push({
          text: this.textDecoder.decode(this.bytes(text, size), { stream: true }),
          isMessage: isMessage !== 0,
        });
      },
      send_update: (json: number, size: number, shapes: number, count: number) => {
        this.sendUpdate(this.json(json, size) as Update, this.bytes(shapes, count * 4).slice().buffer);
      },
      wait: surroundings.suspends ? new promises.Suspending(wait) : wait,
      wants_stop: () => this.signals.wantsStop,
      updates_not_shown: () =>
        surroundings.hearsSignals ? this.taken.updates - this.signals.updatesShown : 0,
      turtle_speed: () => {
        const speed = this.signals.speed ?? Infinity;
        return speed === 0 && !surroundings.hearsSignals ? SPEED_IF_STEPS_CANNOT_BE_HEARD : speed;
      },
      take_step: () => this.taken.steps < this.signals.steps && ++this.taken.steps,
      input_size: () => {
        if (surroundings.hearsSignals && this.taken.lines >= this.signals.linesGiven) return NO_INPUT_YET;
        return this.signals.lastLine === null ? END_OF_INPUT : line().length;
      },
      take_input: (buffer: number) => {
        this.bytes(buffer, line().length).set(line());
        ++this.taken.lines;
      },
    };
  }

  private sendUpdate(update: Update, shapes: ArrayBuffer): void {
    if (update.drawing) update.drawing.shapes = new Float32Array(shapes);
    ++this.taken.updates;
    this.surroundings.post({ ...update, type: "update", texts: this.texts.splice(0) }, [shapes]);
  }
}
