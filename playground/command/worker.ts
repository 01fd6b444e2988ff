// Runs triglot's own main function, on a thread that has a large stack and may block.

import { readFileSync } from "node:fs";
import { workerData } from "node:worker_threads";
import load from "./command.mjs";
import { nodeImports } from "./imports.js";
import type { FromWorker, WorkerData } from "./protocol.js";

const data = workerData as WorkerData;

await load({
  arguments: data.arguments,
  instantiateWasm(imports, done) {
    const module = new WebAssembly.Module(readFileSync(new URL("command.wasm", import.meta.url)));
    const node = nodeImports(data, () => (instance.exports.memory as WebAssembly.Memory).buffer);
    const instance: WebAssembly.Instance = new WebAssembly.Instance(module, { ...imports, node });
    done(instance);
  },
  preRun: [
    ({ ENV }) => {
      // Emscripten makes these up, unless it is told that they are not set.
      for (const name of ["USER", "LOGNAME", "PATH", "PWD", "HOME", "LANG", "_"]) ENV[name] = undefined;
      Object.assign(ENV, process.env);
    },
  ],
  onExit(status) {
    data.port.postMessage({ type: "exit", status } satisfies FromWorker);
  },
});
