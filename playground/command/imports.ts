// The other side of playground/engine/command/node.hpp.

import { isatty } from "node:tty";
import { receiveMessageOnPort } from "node:worker_threads";
import { Shared, type FromWorker, type ToWorker, type WorkerData } from "./protocol.js";

/** The worker's end of its port. It blocks, where an ordinary port would call back. */
class MainThread {
  private readonly received: ToWorker[] = [];
  private messagesSeen = 0;

  constructor(private readonly data: WorkerData) {}

  post(message: FromWorker): void {
    this.data.port.postMessage(message);
  }

  /** Until the main thread has sent something new, or the time is up. */
  sleep(seconds: number): void {
    Atomics.wait(this.data.shared, Shared.messagesSent, this.messagesSeen, seconds * 1000);
    this.messagesSeen = Atomics.load(this.data.shared, Shared.messagesSent);
  }

  take<Type extends ToWorker["type"]>(type: Type): Extract<ToWorker, { type: Type }> | undefined {
    for (let next; (next = receiveMessageOnPort(this.data.port));)
      this.received.push(next.message as ToWorker);
    const index = this.received.findIndex((message) => message.type === type);
    return index < 0 ? undefined : (this.received.splice(index, 1)[0] as Extract<ToWorker, { type: Type }>);
  }

  await<Type extends ToWorker["type"]>(type: Type): Extract<ToWorker, { type: Type }> {
    for (;;) {
      const message = this.take(type);
      if (message) return message;
      this.sleep(Infinity);
    }
  }
}

export function nodeImports(data: WorkerData, memory: () => ArrayBuffer): WebAssembly.ModuleImports {
  const main = new MainThread(data);
  // An address above 2 GiB arrives as a negative number.
  const bytesAt = (address: number, size?: number) => Buffer.from(memory(), address >>> 0, size);
  const textAt = (address: number) => {
    let size = 0;
    for (const bytes = bytesAt(address); bytes[size] !== 0;) ++size;
    return bytesAt(address, size).toString();
  };
  const terminals = [0, 1, 2].map((descriptor) => isatty(descriptor));
  let input: Uint8Array | undefined;
  let hasAskedForInput = false;
  let editedText = Buffer.alloc(0);

  return {
    exit: (status: number) => {
      main.post({ type: "exit", status });
      process.exit();
    },
    take_signal: () => Atomics.exchange(data.shared, Shared.signal, 0),
    sleep: (seconds: number) => main.sleep(seconds),

    is_terminal: (descriptor: number) => terminals.at(descriptor) ?? false,
    terminal_columns: () => Atomics.load(data.shared, Shared.columns),
    terminal_rows: () => Atomics.load(data.shared, Shared.rows),
    write_to_terminal: (descriptor: number, bytes: number, size: number) => {
      main.post({ type: "write", descriptor, bytes: Uint8Array.from(bytesAt(bytes, size)) });
      main.await("written");
    },

    input_is_ready: () => {
      input ??= main.take("input")?.bytes;
      if (!input && !hasAskedForInput) main.post({ type: "read" });
      hasAskedForInput = !input;
      return Boolean(input);
    },
    take_input: (buffer: number, capacity: number) => {
      const taken = input?.subarray(0, capacity) ?? [];
      bytesAt(buffer, capacity).set(taken);
      input = input && input.length > capacity ? input.subarray(capacity) : undefined;
      return taken.length;
    },

    show_prompt: (historyName: number, prompt: number, indentation: number) => {
      hasAskedForInput = false;
      main.post({ type: "prompt", historyName: textAt(historyName), prompt: textAt(prompt), indentation });
    },
    await_edit: (size: number) => {
      const { edit, text } = main.await("edit");
      editedText = Buffer.from(text ?? "");
      bytesAt(size, 4).writeUInt32LE(editedText.length);
      return edit;
    },
    take_edited_text: (buffer: number) => editedText.copy(bytesAt(buffer, editedText.length)),
    offer_completions: (lines: number) =>
      main.post({ type: "completions", names: textAt(lines).split("\n").slice(0, -1) }),
  };
}
