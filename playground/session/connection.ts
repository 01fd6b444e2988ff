// A session's connection to one worker. It serves one request at a time, and passes on what happens
// meanwhile.

import type { FromWorker, Reply, Signals, StartWorker, Update, WorkerHandle } from "./protocol.js";
import type { Listeners } from "./types.js";

// One operation on huge numbers cannot be stopped, and may take minutes.
const MILLISECONDS_TO_OBEY_STOP = 2000;

/** The worker has been ended, and the definitions in it are lost. */
export class WorkerLost extends Error {}

export class Connection {
  private worker!: WorkerHandle;
  private signals = { version: 0, speed: null } as Signals;
  private pending?: { resolve(reply: Reply): void; reject(cause: Error): void };
  private loss?: WorkerLost;
  private stopTimer?: ReturnType<typeof setTimeout>;
  private linesLeft: string[] = [];

  private constructor(private readonly listeners: Listeners) {}

  static async open(startWorker: StartWorker, listeners: Listeners): Promise<Connection> {
    const connection = new Connection(listeners);
    connection.worker = await startWorker((message) => connection.receive(message));
    return connection;
  }

  get hearsSignals(): boolean {
    return this.worker.hearsSignals;
  }
  get deepestCalls(): number | undefined {
    return this.worker.deepestCalls;
  }

  async request(body: object, speed: number): Promise<Reply> {
    if (this.loss) throw this.loss;
    const version = this.signals.version + 1;
    this.signals = {
      version,
      wantsStop: false,
      speed: speedSignal(speed),
      steps: 0,
      updatesShown: 0,
      linesGiven: 0,
      lastLine: null,
    };
    this.worker.setBusy?.(true);
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.pending = { resolve, reject };
        this.worker.post({ type: "request", json: JSON.stringify(body, wellFormed), signals: this.signals });
      });
    } finally {
      this.pending = undefined;
      clearTimeout(this.stopTimer);
      this.worker.setBusy?.(false);
    }
  }

  stop(): void {
    if (!this.pending || this.signals.wantsStop) return;
    this.linesLeft = [];
    this.signal({ wantsStop: true });
    const patience = this.hearsSignals ? MILLISECONDS_TO_OBEY_STOP : 0;
    this.stopTimer = setTimeout(() => this.close("the program could not be stopped"), patience);
  }

  setSpeed(speed: number): void {
    this.signal({ speed: speedSignal(speed) });
  }
  step(): void {
    this.signal({ steps: this.signals.steps + 1 });
  }

  close(reason: string): void {
    this.worker.terminate();
    this.loss ??= new WorkerLost(reason);
    this.pending?.reject(this.loss);
  }

  private signal(change: Partial<Signals>): void {
    if (!this.pending) return;
    this.signals = { ...this.signals, ...change, version: this.signals.version + 1 };
    this.worker.post({ type: "signals", signals: this.signals });
  }

  private receive(message: FromWorker): void {
    if (this.loss) return;
    if (message.type === "reply") {
      this.pending?.resolve(message);
    } else if (message.type === "crash") {
      this.close(`the engine failed (${message.cause})`);
    } else {
      // Without an answer the run would wait for ever, so a listener's failure ends it.
      this.passOn(message).catch((cause: unknown) => this.close(`a listener failed (${String(cause)})`));
    }
  }

  private async passOn({ texts, drawing, needs, debugging }: Update): Promise<void> {
    const { listeners, pending } = this;
    const shown = texts.map(async ({ text, isMessage }) => listeners.onOutput?.(text, isMessage));
    if (drawing) shown.push(Promise.resolve(listeners.onDrawing?.(drawing)));
    if (needs === "step") listeners.onPause?.();
    await Promise.all(shown);
    if (this.pending !== pending) return;
    this.signal({ updatesShown: this.signals.updatesShown + 1 });
    if (needs !== "input") return;

    const ask = () => (debugging && listeners.onDebug ? listeners.onDebug(debugging) : listeners.onInput?.());
    const text = this.linesLeft.length > 0 ? undefined : await ask();
    if (this.pending !== pending) return;
    if (typeof text === "string")
      this.linesLeft = text
        .replace(/\r?\n$/, "")
        .split(/\r?\n/)
        .reverse();
    const line = this.linesLeft.pop();
    this.signal({
      linesGiven: this.signals.linesGiven + 1,
      lastLine: line === undefined ? null : `${line}\n`,
    });
  }
}

const speedSignal = (speed: number) => (speed === Infinity ? null : speed);

// Half of a surrogate pair is no character, and the engine's JSON reader would refuse the whole request.
const wellFormed = (_key: string, value: unknown) =>
  typeof value === "string" ? value.toWellFormed() : value;
