// What the editor and the prompt share: colours, matching brackets, indentation, completion and help.

import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, type Command } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Profile } from "../languages/profile.js";
import type { Vocabulary } from "./vocabulary.js";

const colours = HighlightStyle.define([
  { tag: tags.comment, class: "t-comment" },
  { tag: tags.keyword, class: "t-keyword" },
  { tag: tags.definition(tags.variableName), class: "t-definition" },
  { tag: tags.function(tags.variableName), class: "t-procedure" },
  { tag: tags.special(tags.variableName), class: "t-variable" },
  { tag: [tags.string, tags.number, tags.atom], class: "t-literal" },
]);

// With no list open Tab moves on, so that the keyboard is never trapped.
const takeCompletion: Command = (view) => {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
};

export const editing: Extension = [
  history(),
  highlightSpecialChars(),
  bracketMatching(),
  indentOnInput(),
  syntaxHighlighting(colours),
  EditorView.lineWrapping,
  keymap.of([
    { key: "Tab", run: takeCompletion },
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
  ]),
];

export function languageSupport(profile: Profile, vocabulary: Vocabulary): Extension {
  return [
    StreamLanguage.define(profile.mode),
    // Nothing is chosen at first, so Enter after a whole name does not turn it into a longer one.
    autocompletion({
      override: [(context) => vocabulary.complete(profile, context)],
      selectOnOpen: false,
      interactionDelay: 0,
      icons: false,
    }),
    hoverTooltip((view, position) => vocabulary.helpAt(profile, view.state, position)),
  ];
}
