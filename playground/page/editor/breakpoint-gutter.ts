// Breakpoints in the editor. A click on a line's number sets one, and it follows its line through edits.

import { RangeSet, StateEffect, StateField, type EditorState, type Text } from "@codemirror/state";
import { EditorView, GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";

class Mark extends GutterMarker {
  override elementClass = "breakpoint";
}
const mark = new Mark();

/** Lines count from 1. */
export const setBreakpoints = StateEffect.define<number[]>();

const marksAt = (text: Text, lines: number[]): RangeSet<Mark> =>
  RangeSet.of(
    [...new Set(lines)].filter((line) => line <= text.lines).map((line) => mark.range(text.line(line).from)),
    true,
  );

function linesOf(marks: RangeSet<Mark>, text: Text): number[] {
  const lines = [];
  for (const each = marks.iter(); each.value; each.next()) lines.push(text.lineAt(each.from).number);
  return lines;
}

const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty as RangeSet<Mark>,
  update(before, { effects, changes, docChanged, newDoc }) {
    const lines = effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (!lines && !docChanged) return before;
    return marksAt(newDoc, lines ?? linesOf(before.map(changes), newDoc));
  },
  provide: (field) => gutterLineClass.from(field),
});

export const breakpointsIn = (state: EditorState): number[] => linesOf(state.field(marks), state.doc);

function toggle(view: EditorView, offset: number): boolean {
  const { number } = view.state.doc.lineAt(offset);
  const lines = breakpointsIn(view.state);
  const changed = lines.includes(number) ? lines.filter((line) => line !== number) : [...lines, number];
  view.dispatch({ effects: setBreakpoints.of(changed) });
  return true;
}

export const breakpointGutter = [
  marks,
  lineNumbers({ domEventHandlers: { click: (view, line) => toggle(view, line.from) } }),
  keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
];
