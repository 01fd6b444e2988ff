// The package, for Node.js.

import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import type { StartWorker } from "./protocol.js";
import { SessionBase } from "./session.js";
import type { Options } from "./types.js";

export * from "./common.js";

let engine: Promise<WebAssembly.Module> | undefined;

const startWorker: StartWorker = async (receive) => {
  engine ??= readFile(new URL("engine.wasm", import.meta.url)).then((bytes) => WebAssembly.compile(bytes));
  const module = await engine;
  // The main thread's flags, such as --input-type, may be wrong for a worker.
  const worker = new Worker(new URL("worker/node.js", import.meta.url), {
    execArgv: [],
    resourceLimits: { stackSizeMb: 240 },
  });
  worker.on("message", receive);
  worker.on("error", (cause) => receive({ type: "crash", cause: String(cause) }));
  worker.postMessage({ type: "load", engine: module });
  return {
    hearsSignals: true,
    post: (message) => worker.postMessage(message),
    setBusy: (isBusy) => {
      if (isBusy) worker.ref();
      else worker.unref();
    },
    terminate: () => void worker.terminate(),
  };
};

export class Session extends SessionBase {
  /** Rejects with a SessionError if an option is wrong. */
  static start(options: Options = {}): Promise<Session> {
    return new Session(startWorker, options).begin();
  }
}
