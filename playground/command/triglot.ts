#!/usr/bin/env node
// The triglot command. The native command's own code runs in a worker, and this thread serves it: it catches
// signals, reads standard input, and has the terminal.

import { constants } from "node:os";
import { StringDecoder } from "node:string_decoder";
import { isatty } from "node:tty";
import { MessageChannel, Worker } from "node:worker_threads";
import { LineEditor } from "./line-editor.js";
import { Shared, type FromWorker, type ToWorker, type WorkerData } from "./protocol.js";

const MILLISECONDS_TO_TAKE_SIGNAL = 3000;
const INTERNAL_ERROR_STATUS = 70;

const shared = new Int32Array(new SharedArrayBuffer(Shared.length * 4));
const { port1: port, port2: workersPort } = new MessageChannel();
const decoder = new StringDecoder();
let editor: LineEditor | undefined;
let lastLineShown = "";

function wakeWorker(): void {
  Atomics.add(shared, Shared.messagesSent, 1);
  Atomics.notify(shared, Shared.messagesSent);
}

function send(message: ToWorker): void {
  port.postMessage(message);
  wakeWorker();
}

// A worker that is blocked, as on a full pipe, never takes the signal. Then it ends the process after all.
function passOn(signal: "SIGINT" | "SIGTERM"): void {
  Atomics.store(shared, Shared.signal, constants.signals[signal]);
  wakeWorker();
  setTimeout(() => {
    if (Atomics.load(shared, Shared.signal) === 0) return;
    editor?.close();
    process.removeAllListeners(signal).kill(process.pid, signal);
  }, MILLISECONDS_TO_TAKE_SIGNAL);
}

let isReading = false;
function readInput(): void {
  if (isReading) return;
  isReading = true;
  const { stdin } = process;
  const give = (bytes: Uint8Array = new Uint8Array()) => {
    stdin.pause().off("data", give).off("end", give).off("error", end);
    isReading = false;
    send({ type: "input", bytes });
  };
  const end = () => give();
  if (stdin.readableEnded || stdin.destroyed) give();
  else stdin.on("data", give).on("end", give).on("error", end).resume();
}

function show(descriptor: number, bytes: Uint8Array): void {
  const text = decoder.write(bytes);
  lastLineShown = (lastLineShown + text).slice(-1000).replace(/^[^]*\n/, "");
  (descriptor === 1 ? process.stdout : process.stderr).write(text, () => send({ type: "written" }));
}

function serve(message: FromWorker): void {
  switch (message.type) {
    case "exit":
      editor?.close();
      process.exit(message.status);
      break;
    case "write":
      show(message.descriptor, message.bytes);
      break;
    case "read":
      if (editor) editor.readInput(lastLineShown);
      else readInput();
      lastLineShown = "";
      break;
    case "prompt":
      editor ??= new LineEditor(send, () => passOn("SIGINT"));
      editor.readEntry(message.historyName, message.prompt, message.indentation);
      break;
    case "completions":
      editor?.offerCompletions(message.names);
      break;
  }
}

function followTerminalSize(): void {
  const note = () => {
    Atomics.store(shared, Shared.columns, process.stdout.columns);
    Atomics.store(shared, Shared.rows, process.stdout.rows);
  };
  process.stdout.on("resize", note);
  note();
}

if (isatty(1)) followTerminalSize();
for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => passOn(signal));
port.on("message", serve);

const workerData: WorkerData = { arguments: process.argv.slice(2), shared, port: workersPort };
new Worker(new URL("worker.js", import.meta.url), {
  workerData,
  transferList: [workersPort],
  resourceLimits: { stackSizeMb: 240 },
  // Or Node.js would open streams on the descriptors that triglot writes to, and make them non-blocking.
  stdout: true,
  stderr: true,
}).on("error", (cause) => {
  console.error(`triglot: internal error: ${String(cause)}`);
  serve({ type: "exit", status: INTERNAL_ERROR_STATUS });
});
