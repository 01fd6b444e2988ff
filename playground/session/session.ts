// A session is an interpreter, a turtle and some files. The engine runs in a worker, so every call returns a
// promise. Calls are served in the order that they are made.

import { Connection, WorkerLost } from "./connection.js";
import { checkOptions, checkTexts, diagnosticOf, failure, SessionError } from "./errors.js";
import type { StartWorker } from "./protocol.js";
import type {
  Choices,
  Debugging,
  Dialects,
  EntryShape,
  HelpEntry,
  Language,
  Options,
  Outcome,
  Scope,
  ViewReport,
  ViewRequest,
} from "./types.js";

const LIMIT_STATUS = 3;

interface State {
  language: Language;
  scope: Scope;
  dialect: string;
  choices: Choices;
  debugging: Debugging | null;
  canDebug: boolean;
}

type RunAnswer = Omit<Outcome, "changedFiles"> &
  State & { breakpoints: string[]; files: Record<string, string | null> };

export class SessionBase {
  /**
   * From names to texts. A run sees them as they are when it starts, and its own changes appear when it ends.
   */
  readonly files = new Map<string, string>();
  /**
   * Where a run stops: procedures' names, and lines such as "main.scm:3". A run sees them as they are when it
   * starts, and what `,break` and `,unbreak` change appears when it ends.
   */
  breakpoints: string[] = [];

  private connection?: Connection;
  private filesSent = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();
  private state!: State;
  private turtleSpeed = Infinity;
  private interrupts = 0;
  private isClosed = false;

  protected constructor(
    private readonly startWorker: StartWorker,
    private readonly options: Options,
  ) {}

  get language(): Language {
    return this.state.language;
  }
  get scope(): Scope {
    return this.state.scope;
  }
  /** The one that the prompt speaks now. Empty for a language that has none. */
  get dialect(): string {
    return this.state.dialect;
  }
  get choices(): Choices {
    return this.state.choices;
  }
  /** Null unless `,debug` has opened the debugger on an error. */
  get debugging(): Debugging | null {
    return this.state.debugging;
  }
  /** The last error was inside a procedure, whose variables `,debug` would show. */
  get canDebug(): boolean {
    return this.state.canDebug;
  }
  /** False in a browser where a run can take no input, and `interrupt` must restart the engine. */
  get hearsSignals(): boolean {
    return this.connection?.hearsSignals ?? true;
  }

  /** Runs text as if it were typed at the prompt, comma commands too, as far as the first error. */
  evaluate(text: string): Promise<Outcome> {
    return this.outcomeOf({ method: "enter", text });
  }
  /** Runs text as a file of this name. */
  run(name: string, text: string): Promise<Outcome> {
    return this.outcomeOf({ method: "run", name, text });
  }
  /** Closes the files that programs have left open, so that what they wrote appears. */
  finish(): Promise<Outcome> {
    return this.outcomeOf({ method: "finish" });
  }
  /** Forgets the present language's definitions and drawing. */
  reset(): Promise<Outcome> {
    return this.outcomeOf({ method: "restart" });
  }
  /**
   * Each language keeps its own definitions, drawing, scope and dialect. A dialect may be the name of one of
   * `files`. A null scope or an empty dialect leaves that to the language.
   */
  choose({
    dialect,
    ...rest
  }: {
    language?: Language;
    scope?: Scope | null;
    dialect?: string;
  }): Promise<Outcome> {
    return this.outcomeOf({ method: "choose", ...rest, ...(dialect === undefined ? {} : { dialect }) });
  }
  /** Those of the present language. */
  dialects(): Promise<Dialects> {
    return this.call({ method: "dialects" });
  }

  /**
   * Runs a program afresh under a view, in the present language and scope. It changes nothing in the session.
   */
  async view(request: ViewRequest): Promise<ViewReport> {
    try {
      return await this.call<ViewReport>({ method: "view", ...request }, true);
    } catch (error) {
      return { text: null, notes: [], error: diagnosticOf(error) };
    }
  }

  /** The drawing as SVG, with what a user should be told about it. Null if nothing has been drawn. */
  picture(
    options: { title?: string; animate?: boolean } = {},
  ): Promise<{ svg: string; notes: string[] } | null> {
    return this.call({ method: "picture", ...options });
  }

  shapeOf(entry: string): Promise<EntryShape> {
    return this.call({ method: "shape", text: entry });
  }
  /** The names that are defined now and start so, in order. After a comma, the commands. */
  completions(start: string): Promise<string[]> {
    return this.call({ method: "completions", start });
  }
  reference(): Promise<HelpEntry[]> {
    return this.call({ method: "reference" });
  }
  /**
   * Reads a file's bytes as the command line does. The note, unless it is empty, is a doubt about the
   * encoding.
   */
  decode(name: string, bytes: Uint8Array): Promise<{ text: string; note: string }> {
    return this.call({ method: "decode", name, bytes: Array.from(bytes) });
  }

  /** Stops the run, and any that are waiting their turn. Definitions are kept. */
  interrupt(): void {
    ++this.interrupts;
    this.connection?.stop();
  }

  /**
   * In turtle steps a second. At first it is Infinity. At zero, each move after the first waits for `step`.
   */
  get speed(): number {
    return this.turtleSpeed;
  }
  set speed(speed: number) {
    if (!(speed >= 0)) throw new RangeError("a speed must be zero or more");
    this.turtleSpeed = speed;
    this.connection?.setSpeed(speed);
  }
  step(): void {
    this.connection?.step();
  }

  /** Ends the worker, and frees its memory. */
  close(): void {
    this.isClosed = true;
    this.connection?.close("the session was closed");
  }

  protected async begin(): Promise<this> {
    try {
      checkOptions(this.options);
      this.take(await this.call<RunAnswer>({ method: "choose" }));
      return this;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  private async outcomeOf(request: { method: string; [argument: string]: unknown }): Promise<Outcome> {
    try {
      const isRun = request.method === "run" || request.method === "enter";
      const answer = await this.call<RunAnswer>(request, isRun);
      return this.take(answer, isRun);
    } catch (error) {
      const diagnostic = diagnosticOf(error);
      if (diagnostic.kind === "error") throw error;
      return {
        status: diagnostic.kind === "interrupted" ? 130 : LIMIT_STATUS,
        exited: false,
        values: [],
        error: diagnostic,
        changedFiles: [],
      };
    }
  }

  private take(answer: RunAnswer, isRun = false): Outcome {
    const { language, scope, dialect, choices, debugging, canDebug, breakpoints, files, ...outcome } = answer;
    this.state = { language, scope, dialect, choices, debugging, canDebug };
    if (isRun) this.breakpoints = breakpoints;
    for (const [name, text] of Object.entries(files)) {
      for (const map of [this.files, this.filesSent]) {
        if (text === null) map.delete(name);
        else map.set(name, text);
      }
    }
    return { ...outcome, changedFiles: Object.keys(files) };
  }

  private call<Answer>(request: object, isRun = false): Promise<Answer> {
    const interruptsBefore = this.interrupts;
    const answer = this.queue.then(async () => {
      if (this.isClosed) throw failure("error", "the session has been closed");
      checkTexts(request);
      try {
        const connection = this.connection ?? (await this.connect());
        if (isRun && this.interrupts !== interruptsBefore) throw failure("interrupted", "interrupted");
        const stops = isRun ? { breakpoints: this.breakpoints } : {};
        return (await this.ask(connection, { ...request, ...stops, files: this.changedFiles() })) as Answer;
      } catch (error) {
        if (!(error instanceof WorkerLost)) throw error;
        if (this.isClosed) throw failure("interrupted", error.message);
        this.connection = undefined;
        if (this.state as State | undefined) Object.assign(this.state, { debugging: null, canDebug: false });
        throw failure(
          "restarted",
          `${error.message}, so the engine was restarted and its definitions are gone`,
        );
      }
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private async connect(): Promise<Connection> {
    const connection = await Connection.open(this.startWorker, this.options);
    if (this.isClosed) connection.close("the session was closed");
    this.connection = connection;
    this.filesSent.clear();
    const before = this.state as State | undefined;
    const kept = before && { language: before.language, ...before.choices };
    await this.ask(connection, { ...this.options, ...kept, deepestCalls: connection.deepestCalls });
    return connection;
  }

  private async ask(connection: Connection, request: object): Promise<unknown> {
    const { answer, refusal } = await connection.request(request, this.turtleSpeed);
    if (refusal) throw new SessionError(refusal);
    return answer;
  }

  private changedFiles(): Record<string, string | null> {
    const names = new Set([...this.files.keys(), ...this.filesSent.keys()]);
    const changed = [...names].filter((name) => this.files.get(name) !== this.filesSent.get(name));
    this.filesSent = new Map(this.files);
    return Object.fromEntries(changed.map((name) => [name, this.files.get(name) ?? null]));
  }
}
