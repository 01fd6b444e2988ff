// The page's side of the debugger: its prompt, its buttons, and its place in the editor.

import type { Debugging, Session } from "triglot";
import type { Editor } from "../editor/editor.js";
import type { Prompt } from "../repl/prompt.js";
import type { Transcript } from "../repl/transcript.js";
import { Breakpoints } from "./breakpoints.js";
import { DebugBar } from "./debug-bar.js";

export class Debugger {
  readonly breakpoints: Breakpoints;
  private readonly bar: DebugBar;
  private isOpen = false;
  private hasWarnedOfEdit = false;

  /** `isUnchanged` says whether a file still has the text that was run. */
  constructor(
    private readonly editor: Editor,
    private readonly prompt: Prompt,
    private readonly transcript: Transcript,
    private readonly isUnchanged: (file: string) => boolean,
  ) {
    this.breakpoints = new Breakpoints(editor, isUnchanged);
    this.bar = new DebugBar((command) => prompt.type(command));
  }

  /** Runs a file or an entry, with the page's breakpoints. */
  async during<Result>(session: Session, run: () => Promise<Result>): Promise<Result> {
    session.breakpoints = this.breakpoints.handOver();
    try {
      return await run();
    } finally {
      this.breakpoints.follow(session.breakpoints);
      this.show(session.debugging);
    }
  }

  /** For a run that has stopped. */
  async readEntry(debugging: Debugging): Promise<string | null> {
    this.breakpoints.follow(debugging.breakpoints);
    this.show(debugging);
    const entry = await this.prompt.readInput();
    this.prompt.setDebuggerSign(undefined);
    if (entry === null) return null;
    this.transcript.showEntry(debugging.prompt, entry);
    return (debugging.isInsideEntry ? "" : this.breakpoints.handOverAsCommands()) + entry;
  }

  /** After an error. */
  offer(session: Session): void {
    if (session.canDebug && !session.debugging)
      this.transcript.offer("", "Look at the variables", () => this.prompt.type(",debug"));
  }

  show(debugging: Debugging | null): void {
    if (!debugging && !this.isOpen) return;
    this.isOpen = Boolean(debugging);
    this.bar.show(debugging);
    this.prompt.setDebuggerSign(debugging?.prompt);
    const range = debugging?.range;
    const isEdited = Boolean(range && !this.isUnchanged(range.file));
    this.editor.markRange(isEdited ? null : (range ?? null));
    if (isEdited && !this.hasWarnedOfEdit)
      this.transcript.remark(
        "This run still has the file's old text and breakpoints. Press Run to use the new.",
      );
    this.hasWarnedOfEdit = isEdited;
  }
}
