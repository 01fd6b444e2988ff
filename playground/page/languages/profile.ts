// What the page must know of a language at once, key by key, without asking the engine.

import type { StreamParser } from "@codemirror/language";
import type { HelpEntry, Language, Scope } from "triglot";

export interface Profile {
  name: Language;
  title: string;
  /** The usual one comes first. */
  extensions: string[];
  prompt: string;
  /** Unless the user chooses another. A language without variables has none. */
  scope?: Scope;
  /** Colours and indentation. */
  mode: StreamParser<unknown>;
  /** One character of a name. */
  nameCharacter: RegExp;
  /** Matches an entry that defines a procedure, and captures its name. */
  definition?: RegExp;
  /** What a new visitor sees. */
  starter: string;
  /** An entry for them to try. */
  firstEntry: string;
  /** A call of one of the program's procedures, with N for a size, for the growth view. */
  suggestCall(program: string): string | undefined;
  /** The same language in a dialect's words, which the engine has listed. */
  inWords?(dialect: string, reference: HelpEntry[]): Profile;
}

/** The last of the calls that has a whole number in it, with N for the last such number. */
export function lastCallWithSize(calls: string[]): string | undefined {
  const lastNumber = /^(.*\s)\d+(?=[\s)]|$)/;
  return calls.findLast((call) => lastNumber.test(call))?.replace(lastNumber, "$1N");
}
