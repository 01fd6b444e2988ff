// The program editor. It shows one file of a workspace, and keeps the undo history of each.

import { language } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, keymap, type DecorationSet } from "@codemirror/view";
import type { Diagnostic, Range } from "triglot";
import type { Profile } from "../languages/profile.js";
import { byId } from "../parts/dom.js";
import { breakpointGutter, breakpointsIn, setBreakpoints } from "./breakpoint-gutter.js";
import { editing, languageSupport } from "./code-support.js";
import type { Vocabulary } from "./vocabulary.js";

/** Offsets in a text, as JavaScript counts them. */
export type Span = [from: number, to: number];

const notTyped = Annotation.define<true>();
const choose = StateEffect.define<DecorationSet>();
const chosen = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(choose))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

// The engine counts a column in code points, and JavaScript counts some of those twice.
function offsetOf(text: Text, lineNumber: number, column: number): number {
  if (lineNumber > text.lines) return text.length;
  const line = text.line(lineNumber);
  return (
    line.from +
    Array.from(line.text)
      .slice(0, column - 1)
      .join("").length
  );
}

const spanOf = (text: Text, range: Range): Span => [
  offsetOf(text, range.line, range.column),
  offsetOf(text, range.endLine, range.endColumn),
];

export class Editor {
  private readonly view = new EditorView({ parent: byId("editor") });
  private readonly language = new Compartment();
  private readonly states = new Map<string, EditorState>();
  private name = "";
  private hasError = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly onEdit: (name: string, text: string) => void,
  ) {}

  /** If the file's text has changed since it was last shown, Undo brings the old text back. */
  show(name: string, text: string, profile: Profile): void {
    if (name !== this.name) {
      this.clearMarks();
      this.states.set(this.name, this.view.state);
      this.name = name;
      this.view.setState(this.states.get(name) ?? this.newState(text));
    }
    const { state } = this.view;
    const changes = state.toText(text).eq(state.doc) ? [] : { from: 0, to: state.doc.length, insert: text };
    const effects =
      state.facet(language)?.name === profile.mode.name
        ? []
        : this.language.reconfigure(languageSupport(profile, this.vocabulary));
    const change = state.update({ changes, effects, annotations: notTyped.of(true) });
    if (change.docChanged || change.reconfigured) this.view.dispatch(change);
  }

  /** For when the names come to mean other files. */
  forgetFiles(): void {
    this.states.clear();
    this.name = "";
  }

  focus(): void {
    this.view.focus();
  }

  /** In all the files that have been shown. */
  get breakpoints(): [file: string, line: number][] {
    return [...new Map([...this.states, [this.name, this.view.state]])]
      .filter(([name]) => name !== "")
      .flatMap(([name, state]) => breakpointsIn(state).map((line): [string, number] => [name, line]));
  }

  /** Does nothing, and says so, if the file has not been shown. */
  setBreakpoint(file: string, line: number, isOn: boolean): boolean {
    const state = file === this.name ? this.view.state : this.states.get(file);
    if (!state) return false;
    const others = breakpointsIn(state).filter((other) => other !== line);
    const change = state.update({ effects: setBreakpoints.of(isOn ? [...others, line] : others) });
    if (file === this.name) this.view.dispatch(change);
    else this.states.set(file, change.state);
    return true;
  }

  /** Underlines the error. Failing that, the innermost call from this file that led to it. */
  showError(error: Diagnostic): void {
    const range = [error.range, ...error.backtrace.map((call) => call.calledAt)].find(
      (place) => place?.file === this.name,
    );
    if (!range) return;
    const [from, to] = spanOf(this.view.state.doc, range);
    const message = [error.message, ...error.notes.map((note) => note.text)].join("\n");
    this.hasError = true;
    this.view.dispatch(setDiagnostics(this.view.state, [{ from, to, severity: "error", message }]));
    this.reveal(from);
  }

  /** Marks what a view is showing. Where two runs have parted, the second has a place of its own. */
  mark(spans: Span[]): void {
    const { length } = this.view.state.doc;
    const marks = spans
      .map(([from, to], index) => ({
        from,
        to: Math.min(to, length),
        style: index === 0 ? "chosen" : "chosen-too",
      }))
      .filter(({ from, to }) => from >= 0 && from < to);
    const ranges = marks.map(({ from, to, style }) => Decoration.mark({ class: style }).range(from, to));
    this.view.dispatch({ effects: choose.of(Decoration.set(ranges, true)) });
    if (marks.length > 0) this.reveal(marks[0].from);
  }

  markRange(range: Range | null): void {
    this.mark(range?.file === this.name ? [spanOf(this.view.state.doc, range)] : []);
  }

  markLine(line: number): void {
    const text = this.view.state.doc;
    this.mark([[offsetOf(text, line, 1), offsetOf(text, line, Infinity)]]);
  }

  clearMarks(): void {
    this.mark([]);
    if (this.hasError) this.view.dispatch(setDiagnostics(this.view.state, []));
    this.hasError = false;
  }

  // CodeMirror's own way would scroll the page too, and on a phone that takes the view out of sight.
  private reveal(offset: number): void {
    const { top, bottom } = this.view.lineBlockAt(offset);
    const pane = this.view.scrollDOM;
    if (top < pane.scrollTop || bottom + 20 > pane.scrollTop + pane.clientHeight)
      pane.scrollTop = top - pane.clientHeight / 3;
  }

  private newState(text: string): EditorState {
    const onUpdate = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged) return;
      if (this.hasError) queueMicrotask(() => this.clearMarks());
      if (!transactions.some((transaction) => transaction.annotation(notTyped)))
        this.onEdit(this.name, state.sliceDoc());
    });
    return EditorState.create({
      doc: text,
      extensions: [
        editing,
        breakpointGutter,
        chosen,
        this.language.of([]),
        keymap.of([...searchKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
        // A file that is dropped is opened, and not put in the text.
        EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
        onUpdate,
      ],
    });
  }
}
