// The REPL's terminal, through Node's readline. Once it is open, a program's own input comes through it too.

import { createInterface, type Interface } from "node:readline";
import { addToHistory, LINES_KEPT, loadHistory } from "./history.js";
import { Edit, type ToWorker } from "./protocol.js";

const LAST_WORD = /(?:^,)?[^\s()[\]{}'"`,;:]*$/;

export class LineEditor {
  private readonly screen = process.stdout.isTTY ? process.stdout : process.stderr;
  private readonly history: string[] = [];
  private historyName = "";
  private readline?: Interface;
  /** Typed, and not yet wanted. Null is Ctrl-D. */
  private readonly typed: (string | null)[] = [];
  private waiting?: "entry" | "input";
  private complete?: (names: string[]) => void;

  constructor(
    private readonly send: (message: ToWorker) => void,
    private readonly interrupt: () => void,
  ) {}

  readEntry(historyName: string, prompt: string, indentation: number): void {
    if (historyName !== this.historyName) this.history.splice(0, Infinity, ...loadHistory(historyName));
    this.historyName = historyName;
    this.read("entry", prompt, indentation);
  }

  /** Editing draws the whole line again, so what the program has printed on it serves as the prompt. */
  readInput(startOfLine: string): void {
    this.read("input", startOfLine, 0);
  }

  offerCompletions(names: string[]): void {
    this.complete?.(names);
  }
  close(): void {
    this.readline?.removeAllListeners("close").close();
  }

  private read(what: "entry" | "input", prompt: string, indentation: number): void {
    const readline = (this.readline ??= this.open());
    this.waiting = what;
    if (this.typed.length > 0) {
      this.deliver();
      return;
    }
    readline.setPrompt(prompt);
    readline.prompt(true);
    if (readline.line === "") readline.write(" ".repeat(indentation));
  }

  private open(): Interface {
    const readline = createInterface({
      input: process.stdin,
      output: this.screen,
      history: this.history,
      historySize: LINES_KEPT,
      completer: this.startCompleting.bind(this),
    });
    readline.on("line", (line) => {
      if (this.waiting === "entry" && line.trim() !== "") addToHistory(this.historyName, line);
      this.keep(line);
    });
    readline.on("close", () => {
      this.readline = undefined;
      if (this.waiting === "entry") this.screen.write("\n");
      this.keep(null);
    });
    readline.on("SIGINT", () => this.takeCtrlC(readline));
    return readline;
  }

  // The lines of a paste all come before the next turn of the event loop, and go to triglot together.
  private keep(line: string | null): void {
    this.typed.push(line);
    this.readline?.setPrompt("");
    setImmediate(() => this.deliver());
  }

  private deliver(): void {
    if (!this.waiting || this.typed.length === 0) return;
    const end = this.typed.indexOf(null);
    const count = end === 0 || this.waiting === "input" ? 1 : end < 0 ? this.typed.length : end;
    const text = this.typed
      .splice(0, count)
      .map((line) => (line === null ? "" : `${line}\n`))
      .join("");
    if (this.waiting === "input") this.send({ type: "input", bytes: new TextEncoder().encode(text) });
    else this.send({ type: "edit", edit: text === "" ? Edit.end : Edit.lines, text });
    this.waiting = undefined;
  }

  private takeCtrlC(readline: Interface): void {
    const shown = readline.line;
    this.typed.length = 0;
    if (shown !== "") {
      readline.write(null, { ctrl: true, name: "e" });
      readline.write(null, { ctrl: true, name: "u" });
    }
    this.screen.write(`${shown}^C${this.waiting === "entry" ? "\n" : ""}`);
    if (this.waiting === "entry") this.send({ type: "edit", edit: Edit.interrupt });
    else this.interrupt();
    this.waiting = undefined;
  }

  private startCompleting(line: string, done: (error: null, result: [string[], string]) => void): void {
    const word = LAST_WORD.exec(line)?.[0] ?? "";
    this.complete = (names) => done(null, [names, word]);
    if (word === "" || this.waiting !== "entry") this.complete([]);
    else this.send({ type: "edit", edit: Edit.wordToComplete, text: word });
  }
}
