// The package, for browsers.

import type { FromWorker, WorkerHandle } from "./protocol.js";
import { SessionBase } from "./session.js";
import type { Options } from "./types.js";

export * from "./common.js";

/** Whether this browser can suspend WebAssembly. If it cannot, a session needs a mailbox. */
export const canSuspend = "Suspending" in WebAssembly;

export interface BrowserOptions extends Options {
  /** An address, with no query, that the page's service worker answers with `answerMailbox`. */
  mailbox?: string;
}

let engine: Promise<WebAssembly.Module> | undefined;

async function compileEngine(): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(new URL("engine.wasm", import.meta.url));
    const type = response.headers.get("Content-Type") ?? "";
    if (!response.ok || type.startsWith("text/html"))
      throw new Error(`the server has no WebAssembly at ${response.url}`);
    // Streaming insists on this type, which not every host gives.
    return await (type === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch (error) {
    engine = undefined;
    throw error;
  }
}

async function startWorker(
  receive: (message: FromWorker) => void,
  mailboxes?: string,
): Promise<WorkerHandle> {
  const module = await (engine ??= compileEngine());
  const mailbox = mailboxes && `${mailboxes}?id=${crypto.randomUUID()}`;
  const worker = new Worker(new URL("worker/browser.js", import.meta.url), { type: "module" });
  const crash = (cause: string) => receive({ type: "crash", cause });
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
  worker.onerror = (event) => crash(event.message || "its worker could not be loaded");
  worker.postMessage({ type: "load", engine: module, mailbox });
  return {
    hearsSignals: canSuspend || Boolean(mailbox),
    // A suspended call has a stack of its own, twice the size of a worker's.
    deepestCalls: canSuspend && !mailbox ? 1000 : 500,
    post: (message) => {
      if (!mailbox || message.type !== "signals") worker.postMessage(message);
      else
        fetch(mailbox, { method: "POST", body: JSON.stringify(message.signals) }).catch((cause: unknown) =>
          crash(String(cause)),
        );
    },
    terminate: () => worker.terminate(),
  };
}

export class Session extends SessionBase {
  /** Rejects with a SessionError if an option is wrong. */
  static start({ mailbox, ...options }: BrowserOptions = {}): Promise<Session> {
    return new Session((receive) => startWorker(receive, mailbox), options).begin();
  }
}
