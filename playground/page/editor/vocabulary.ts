// Completion and help. The names come from the engine, and are kept, so that they are at hand while it is
// busy.

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Tooltip } from "@codemirror/view";
import type { HelpEntry, Language, Session } from "triglot";
import type { Profile } from "../languages/profile.js";
import { element } from "../parts/dom.js";

const MOST_TEXT_SEARCHED = 200_000;

const describe = ({ usage, text }: HelpEntry) =>
  element("div", { className: "help-entry" }, element("code", {}, usage), text);

export class Vocabulary {
  private readonly help = new Map<Language, Map<string, HelpEntry>>();
  private readonly names = new Map<Language, string[]>();
  private readonly dialects = new Map<Language, string>();

  /** Gives the reference, if it is for other words than the last time. */
  async learnFrom(session: Session): Promise<HelpEntry[] | undefined> {
    const { language } = session;
    const dialect = `${session.dialect}\n${session.choices.dialectText}`;
    const [names, commands, reference] = await Promise.all([
      session.completions(""),
      session.completions(","),
      this.dialects.get(language) === dialect ? undefined : session.reference(),
    ]);
    this.names.set(language, [...names, ...commands]);
    this.dialects.set(language, dialect);
    const byName = reference?.flatMap((entry) =>
      [entry.name, ...entry.otherNames].map((name) => [name, entry] as const),
    );
    if (byName) this.help.set(language, new Map(byName));
    return reference;
  }

  complete(profile: Profile, context: CompletionContext): CompletionResult | null {
    const name = new RegExp(`${profile.nameCharacter.source}+`, "g");
    const word = context.matchBefore(/^,\w*/) ?? context.matchBefore(new RegExp(name.source));
    const isProse = /comment|string/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (!context.explicit && (!word || word.text.length < 2 || isProse || /^[\d.-]+$/.test(word.text)))
      return null;

    // The text's own names serve before it has been run.
    const own = context.state.sliceDoc(0, MOST_TEXT_SEARCHED).replace(/;.*/g, "").match(name) ?? [];
    const start = word?.text.toLowerCase() ?? "";
    const labels = new Set([
      ...(this.names.get(profile.name) ?? []),
      ...own.filter((other) => other !== word?.text),
    ]);
    const options = [...labels]
      .filter((label) => label.toLowerCase().startsWith(start) && (start !== "" || /^[^\d,]/.test(label)))
      .sort()
      .map((label): Completion => {
        const entry = this.help.get(profile.name)?.get(label);
        return { label, info: entry && (() => describe(entry)) };
      });
    return { from: word?.from ?? context.pos, options, filter: false };
  }

  helpAt(profile: Profile, state: EditorState, position: number): Tooltip | null {
    const line = state.doc.lineAt(position);
    let [from, to] = [position - line.from, position - line.from];
    while (from > 0 && profile.nameCharacter.test(line.text[from - 1])) --from;
    while (to < line.length && profile.nameCharacter.test(line.text[to])) ++to;
    const entry = this.help.get(profile.name)?.get(line.text.slice(from, to).toLowerCase());
    if (!entry || syntaxTree(state).resolveInner(position).name === "comment") return null;
    return {
      pos: line.from + from,
      end: line.from + to,
      above: true,
      create: () => ({ dom: describe(entry) }),
    };
  }
}
