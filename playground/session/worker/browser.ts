// A browser's worker. A worker that is running hears no messages, so the engine needs a way to stand aside:
//
//   - With JavaScript Promise Integration, the browser suspends it until a promise is kept.
//   - Without that, it makes a blocking request, which the page's service worker answers: see mailbox.ts.
//   - With neither, it cannot hear at all.

import type { Signals, ToWorker } from "../protocol.js";
import { Engine, type Surroundings } from "./engine.js";

let engine: Engine | undefined;
let wake: (() => void) | undefined;

// A timer takes some milliseconds, even if it is set for none. A message to oneself does not.
const toSelf = new MessageChannel();
toSelf.port1.onmessage = () => wake?.();

async function waitSuspended(seconds: number): Promise<void> {
  let timer;
  await new Promise<void>((resolve) => {
    wake = resolve;
    if (seconds > 0) timer = setTimeout(resolve, seconds * 1000);
    else toSelf.port2.postMessage(null);
  });
  clearTimeout(timer);
}

function waitForMail(mailbox: string, seconds: number): void {
  const request = new XMLHttpRequest();
  request.open("GET", `${mailbox}&after=${String(engine?.signalsVersion)}&seconds=${String(seconds)}`, false);
  request.send();
  if (request.status === 200)
    engine?.receive({ type: "signals", signals: JSON.parse(request.responseText) as Signals });
}

function waitDeaf(seconds: number): void {
  for (const end = performance.now() + seconds * 1000; performance.now() < end;);
}

function surroundingsWith(mailbox: string | undefined): Surroundings {
  const post: Surroundings["post"] = (message, transfer) => postMessage(message, { transfer });
  if (mailbox)
    return { post, wait: (seconds) => waitForMail(mailbox, seconds), suspends: false, hearsSignals: true };
  const suspends = "Suspending" in WebAssembly;
  return { post, wait: suspends ? waitSuspended : waitDeaf, suspends, hearsSignals: suspends };
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "load") engine = new Engine(data.engine, surroundingsWith(data.mailbox));
  engine?.receive(data);
  wake?.();
};
