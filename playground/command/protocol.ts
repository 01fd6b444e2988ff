// What passes between the command's two threads. The worker runs triglot, and the main thread has the
// terminal.

import type { MessagePort } from "node:worker_threads";

/** The places in an array that both threads share, since a busy worker can read that at no cost. */
export const Shared = { messagesSent: 0, signal: 1, columns: 2, rows: 3, length: 4 } as const;

export interface WorkerData {
  arguments: string[];
  shared: Int32Array<SharedArrayBuffer>;
  port: MessagePort;
}

export type FromWorker =
  | { type: "exit"; status: number }
  | { type: "write"; descriptor: number; bytes: Uint8Array }
  | { type: "read" }
  | { type: "prompt"; historyName: string; prompt: string; indentation: number }
  | { type: "completions"; names: string[] };

/** As in playground/engine/command/node.hpp. */
export const Edit = { lines: 0, wordToComplete: 1, end: 2, interrupt: 3 } as const;

export type ToWorker =
  | { type: "written" }
  | { type: "input"; bytes: Uint8Array }
  | { type: "edit"; edit: (typeof Edit)[keyof typeof Edit]; text?: string };
