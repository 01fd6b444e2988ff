// What a Session takes, and what it gives back. All of it is plain data, but for the callbacks.

export type Language = "calc" | "scheme" | "logo";
export type Scope = "lexical" | "dynamic" | "deep" | "global";

/** How programs run. */
export interface Settings {
  /** By default, Scheme. */
  language?: Language;
  /** By default, that of the language or its dialect. */
  scope?: Scope;
  /** Such as "racket" or "french". It gives the language, if that is not given. By default a program's words choose. */
  dialect?: string;
  /** What the file holds, if `dialect` is a name such as "dutch.words". */
  dialectText?: string;
  /** The language's own flags, without their dashes: `{ order: "normal", echo: true }`. */
  languageOptions?: Record<string, string | boolean>;
  seed?: number;
  /** In MiB, from 4 to 1024, which is the default. */
  memoryLimit?: number;
  /** In MiB, for each call. */
  outputLimit?: number;
  /** In seconds, for each file, entry or view. */
  timeLimit?: number;
  /** Programs may use no files, not even those of `Session.files`. */
  sandbox?: boolean;
  /** Values are written with the output, as a REPL shows them, and are not returned. */
  echoValues?: boolean;
  /** A person is typing and watching. So Logo says "square defined", and its `wait` waits. */
  interactive?: boolean;
}

/** What happens during a run, as it happens. If a callback returns a promise, the run may wait for it. */
export interface Listeners {
  /** A message is what the command line would write to standard error. */
  onOutput?: (text: string, isMessage: boolean) => void | Promise<void>;
  onDrawing?: (update: DrawingUpdate) => void | Promise<void>;
  /** Gives one line or more, or null for the end of the input. By default there is none. */
  onInput?: () => string | null | Promise<string | null>;
  /**
   * A run has stopped, at a breakpoint, a step or Logo's `pause`. Gives one line or more for the debugger's
   * prompt, or null to run on to the end. By default they come from `onInput`.
   */
  onDebug?: (debugging: Debugging) => string | null | Promise<string | null>;
  /** At speed zero, the turtle has another move to make, and is waiting for `Session.step`. */
  onPause?: () => void;
}

export type Options = Settings & Listeners;

/** Lines and columns count from 1, in code points. The end is the first place after the range. */
export interface Range {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic {
  /** After "restarted" the session has a new engine, with the same files and no definitions. */
  kind:
    | "error"
    | "syntax"
    | "memory-limit"
    | "time-limit"
    | "output-limit"
    | "step-limit"
    | "interrupted"
    | "restarted";
  message: string;
  range: Range | null;
  notes: { text: string; range: Range | null }[];
  /** Innermost first. */
  backtrace: { procedure: string; calledAt: Range | null; repeats: number }[];
  /** All of this, as the command line words it. */
  report: string;
}

/** The debugger, while it is open. Entries then run in one of the frames that it is looking at. */
export interface Debugging {
  /** To show before the next line. */
  prompt: string;
  /** The expression that the selected call is at. */
  range: Range | null;
  /** False after an error, when there is nothing left to run. */
  isRunStopped: boolean;
  /** The next line goes on with an entry that is not whole. */
  isInsideEntry: boolean;
  breakpoints: string[];
}

/** How a run ended. */
export interface Outcome {
  /** What the command line would exit with. */
  status: number;
  /** The program asked to end. */
  exited: boolean;
  values: string[];
  error: Diagnostic | null;
  /** The names of the files that it wrote or removed. */
  changedFiles: string[];
}

export type Stage = "tokens" | "tree" | "expansion" | "core" | "bytecode";

export type ViewRequest = { name: string; text: string } & (
  | { view: "compare"; format?: "text" | "json" | "svg" | "html"; scopes?: Scope[]; each?: boolean }
  | { view: "diagram"; format?: "text" | "json" | "svg" | "html"; at?: string; only?: string[] }
  | { view: "trace"; format?: "text" | "json" | "svg"; only?: string[]; evalApply?: boolean }
  | { view: "inspect"; format?: "text" | "json" | "svg" | "html"; stage?: Stage }
  | { view: "steps"; format?: "text" | "json"; brief?: boolean }
  | { view: "growth"; format?: "text" | "json" | "svg"; call: string; sizes?: string }
);

export interface ViewReport {
  /** Null if the view refused, or the run failed before there was anything to show. */
  text: string | null;
  notes: string[];
  error: Diagnostic | null;
}

/** What a user has chosen. The rest is left to the language. */
export interface Choices {
  scope: Scope | null;
  /** Empty if there is no choice. */
  dialect: string;
  dialectText: string;
}

export interface Dialects {
  /** The usual one comes first. */
  list: { name: string; text: string }[];
  /** Of a file that describes another. Empty if the language reads none. */
  fileExtension: string;
}

/** One built-in name. */
export interface HelpEntry {
  name: string;
  otherNames: string[];
  usage: string;
  text: string;
  topic: string;
}

/** What an editor needs to know about an entry that is being typed. */
export interface EntryShape {
  /** False if it needs more lines before it can run. */
  isWhole: boolean;
  /** For one more line. */
  indentation: number;
}

/** X runs right and Y runs up, in steps. A heading is in degrees, clockwise from up. */
export interface Pose {
  x: number;
  y: number;
  heading: number;
  /** The sum of its turns, which tells a turn of 270 from one of -90. */
  turned: number;
  shown: boolean;
}

export interface DrawingUpdate {
  /** The shapes of earlier updates are gone. */
  clears: boolean;
  /** As #rrggbb. */
  background: string;
  /** To be painted over those before, in order. `shapesIn` unpacks them. */
  shapes: Float32Array<ArrayBuffer>;
  /** The one that is obeying comes first. */
  turtles: Pose[];
  /** How long the program now waits, so that the turtle can be seen to move. */
  seconds: number;
}
