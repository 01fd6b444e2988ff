// The line at which entries are typed. While a program is reading, it takes that program's input instead.

import { insertNewlineAndIndent } from "@codemirror/commands";
import { Compartment, Prec } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { EntryShape, Language } from "triglot";
import { editing, languageSupport } from "../editor/code-support.js";
import type { Vocabulary } from "../editor/vocabulary.js";
import type { Profile } from "../languages/profile.js";
import { byId } from "../parts/dom.js";
import { History } from "./history.js";

export interface PromptListener {
  /** These wait for any run to end. */
  shapeOf(text: string): Promise<EntryShape | undefined>;
  enter(text: string): Promise<void>;
  /** Something has been typed, and must wait. */
  onTypeAhead(): void;
  stop(): void;
}

export class Prompt {
  private readonly mode = new Compartment();
  private readonly view: EditorView;
  private readonly histories = new Map<Language, History>();
  private profile!: Profile;
  private readonly typedAhead: string[] = [];
  private isTakingEntries = false;
  private giveInput?: (text: string | null) => void;
  private debuggerSign?: string;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly listener: PromptListener,
  ) {
    const keys = keymap.of([
      { key: "Enter", run: () => this.enter(), shift: insertNewlineAndIndent },
      { key: "ArrowUp", run: () => this.recall(-1) },
      { key: "ArrowDown", run: () => this.recall(1) },
      { key: "Ctrl-d", run: () => this.answer(null) },
      { key: "Ctrl-c", run: () => this.interrupt() },
    ]);
    this.view = new EditorView({
      parent: byId("prompt"),
      extensions: [editing, Prec.high(keys), this.mode.of([])],
    });
  }

  setLanguage(profile: Profile): void {
    this.profile = profile;
    this.showMode();
  }

  /** While the debugger is open, the prompt has its sign. A line that is then waited for is code. */
  setDebuggerSign(sign: string | undefined): void {
    this.debuggerSign = sign;
    this.showMode();
  }

  /** As if the user had typed it. What they are typing stays. */
  type(text: string): void {
    const give = this.giveInput;
    this.stopReading();
    if (give) give(text);
    else this.queue(text);
  }

  /** Waits for a line for the program, or its debugger. Null is the end of the input. */
  readInput(): Promise<string | null> {
    const typed = this.typedAhead.shift();
    if (typed !== undefined) return Promise.resolve(typed);
    return new Promise((resolve) => {
      this.giveInput = resolve;
      this.showMode();
      // A keyboard's user may be pressing Step again and again.
      if (!byId("debug-bar").contains(document.activeElement)) this.view.focus();
    });
  }

  /** Whoever presses Stop does not want what they typed ahead to run. It can still be recalled. */
  dropTypedAhead(): void {
    for (const text of this.typedAhead.splice(0)) this.history.add(text);
  }

  stopReading(): void {
    if (!this.giveInput) return;
    this.giveInput = undefined;
    this.showMode();
  }

  private get text(): string {
    return this.view.state.sliceDoc();
  }
  private set text(insert: string) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: insert.length },
    });
  }

  private get history(): History {
    const history = this.histories.get(this.profile.name) ?? new History(this.profile.name);
    this.histories.set(this.profile.name, history);
    return history;
  }

  private showMode(): void {
    const { profile } = this;
    const isInput = Boolean(this.giveInput) && this.debuggerSign === undefined;
    const [label, hint] = isInput
      ? ["The program's input", "Type your answer, then Enter"]
      : ["Prompt", this.debuggerSign ? "Try a variable" : `Try ${profile.firstEntry}`];
    const support = isInput ? [] : languageSupport(profile, this.vocabulary);
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
    this.view.dispatch({ effects: this.mode.reconfigure([support, placeholder(hint), attributes]) });
    byId("prompt-sign").textContent = isInput ? "›" : (this.debuggerSign ?? profile.prompt);
    byId("entry").classList.toggle("wants-input", Boolean(this.giveInput));
  }

  private answer(text: string | null): boolean {
    const give = this.giveInput;
    if (!give) return false;
    this.stopReading();
    if (text !== null) this.text = "";
    if (text?.trim() && this.debuggerSign !== undefined) this.history.add(text);
    give(text);
    return true;
  }

  private enter(): boolean {
    const { text } = this;
    if (this.answer(text)) return true;
    this.text = "";
    this.queue(text);
    return true;
  }

  private queue(text: string): void {
    this.typedAhead.push(text);
    this.listener.onTypeAhead();
    if (!this.isTakingEntries) void this.takeEntries();
  }

  // Only the engine knows whether an entry is whole, and more may be typed before it answers. So each line
  // leaves the prompt at once, and comes back if it needs more.
  private async takeEntries(): Promise<void> {
    this.isTakingEntries = true;
    while (this.typedAhead.length > 0) {
      const text = this.typedAhead[0];
      const shape = await this.listener.shapeOf(text);
      if (this.typedAhead[0] !== text) continue;
      this.typedAhead.shift();
      if (shape && !shape.isWhole) {
        const start = `${text}\n${" ".repeat(shape.indentation)}`;
        if (this.typedAhead.length > 0) this.typedAhead[0] = start + this.typedAhead[0];
        else this.text = start + this.text;
      } else if (text.trim() !== "") {
        this.history.add(text);
        await this.listener.enter(text);
      }
    }
    this.isTakingEntries = false;
  }

  private recall(by: -1 | 1): boolean {
    const { doc, selection } = this.view.state;
    const isInput = this.giveInput && this.debuggerSign === undefined;
    if (isInput || doc.lineAt(selection.main.head).number !== (by < 0 ? 1 : doc.lines)) return false;
    const entry = this.history.move(by, this.text);
    if (entry !== undefined) this.text = entry;
    return entry !== undefined;
  }

  // With a selection, Ctrl-C copies as usual.
  private interrupt(): boolean {
    if (!this.view.state.selection.main.empty) return false;
    this.text = "";
    this.listener.stop();
    return true;
  }
}
