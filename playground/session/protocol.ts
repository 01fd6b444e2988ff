// The messages between a Session and the worker that holds its engine.

import type { Debugging, Diagnostic, DrawingUpdate } from "./types.js";

/**
 * All that the session has to tell a request that is being served. It is sent whole at each change, so only the
 * newest copy matters, and a late one can do no harm. The counts start again with each request.
 */
export interface Signals {
  version: number;
  wantsStop: boolean;
  /** Null is instant, since JSON has no Infinity. */
  speed: number | null;
  steps: number;
  updatesShown: number;
  linesGiven: number;
  lastLine: string | null;
}

export type ToWorker =
  | { type: "load"; engine: WebAssembly.Module; mailbox?: string }
  | { type: "request"; json: string; signals: Signals }
  | { type: "signals"; signals: Signals };

export interface Update {
  type: "update";
  texts: { text: string; isMessage: boolean }[];
  drawing?: DrawingUpdate;
  needs?: "input" | "step";
  /** If the input is for the debugger. */
  debugging?: Debugging | null;
}

export interface Reply {
  type: "reply";
  answer?: unknown;
  refusal?: Diagnostic;
}

export type FromWorker = Update | Reply | { type: "crash"; cause: string };

/** A worker, as its session sees it. */
export interface WorkerHandle {
  /** Whether signals can reach it while it runs. If not, only ending it will stop a run. */
  hearsSignals: boolean;
  /** How deeply the compiler may recurse, if the worker's stack is small: see common/host/platform.hpp. */
  deepestCalls?: number;
  post(message: ToWorker): void;
  /** An idle worker should not keep a Node.js process alive. */
  setBusy?(isBusy: boolean): void;
  terminate(): void;
}

export type StartWorker = (receive: (message: FromWorker) => void) => Promise<WorkerHandle>;
