// Node's worker. It can take a message from its port at any time, so the engine need not stand aside.

import { parentPort, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { ToWorker } from "../protocol.js";
import { Engine } from "./engine.js";

const MILLISECONDS_BETWEEN_LOOKS = 2;

const port = parentPort as MessagePort;
const neverChanges = new Int32Array(new SharedArrayBuffer(4));
let engine: Engine | undefined;

function wait(seconds: number): void {
  const end = performance.now() + seconds * 1000;
  let received = receiveMessageOnPort(port);
  while (!received && performance.now() < end) {
    Atomics.wait(neverChanges, 0, 0, Math.min(MILLISECONDS_BETWEEN_LOOKS, end - performance.now()));
    received = receiveMessageOnPort(port);
  }
  for (; received; received = receiveMessageOnPort(port)) engine?.receive(received.message as ToWorker);
}

port.on("message", (message: ToWorker) => {
  if (message.type === "load") {
    engine = new Engine(message.engine, {
      post: port.postMessage.bind(port),
      wait,
      suspends: false,
      hearsSignals: true,
    });
  }
  engine?.receive(message);
});
