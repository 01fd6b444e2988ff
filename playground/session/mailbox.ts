// Carries signals to a running engine, in a browser that cannot suspend WebAssembly.
//
// A busy worker hears no messages, but it can make a blocking request, and a service worker can answer that.
// So the session posts its signals to an address, and the engine asks the same address for them. No request
// leaves the browser. A site's service worker joins in with:
//
//     addEventListener("fetch", (event) => {
//       if (event.request.url.startsWith(mailboxAddress)) event.respondWith(answerMailbox(event.request));
//     });

import type { Signals } from "./protocol.js";

interface Mailbox {
  signals?: Signals;
  wake?: () => void;
}

const mailboxes = new Map<string | null, Mailbox>();

export async function answerMailbox(request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const mailbox = mailboxes.get(query.get("id")) ?? {};
  mailboxes.set(query.get("id"), mailbox);
  const version = () => mailbox.signals?.version ?? -1;

  if (request.method === "POST") {
    const signals = (await request.json()) as Signals;
    if (signals.version > version()) mailbox.signals = signals;
    mailbox.wake?.();
    return new Response(null, { status: 204 });
  }
  const [after, seconds] = [Number(query.get("after")), Number(query.get("seconds"))];
  if (version() <= after && seconds > 0) {
    await new Promise<void>((resolve) => {
      mailbox.wake = resolve;
      setTimeout(resolve, seconds * 1000);
    });
  }
  return version() > after ? Response.json(mailbox.signals) : new Response(null, { status: 204 });
}
