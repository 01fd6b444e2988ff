// Logo, for the editor.

import type { StreamParser } from "@codemirror/language";
import type { HelpEntry } from "triglot";
import { lastCallWithSize, type Profile } from "./profile.js";

interface State {
  brackets: number;
  isInProcedure: boolean;
  nameIsNext: boolean;
  hasHashComments: boolean;
}

/** Each is a pattern's alternatives, such as "to|pour". */
interface Words {
  title: string;
  end: string;
  control: string;
  printing: string;
}

const NAME = /(?:\\.|[^\s[\](){};+\-*/=<>])+/;
const QUOTED_WORD = /"(?:\\.|\|[^|]*\|?|[^\s[\](){};])*/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![^\s[\](){};+\-*/=<>])/i;
const ENGLISH: Words = {
  title: "to|\\.macro",
  end: "end",
  control: "if|ifelse|iftrue|iffalse|test|repeat|forever|for|foreach|while|until|output|op|stop|catch|throw",
  printing: "print|pr|show",
};

const withoutAccents = (word: string) => word.normalize("NFD").replace(/\p{M}/gu, "");

/** The English alternatives, and every other name of the procedures that they name. */
function withOtherNames(english: string, reference: HelpEntry[]): string {
  const pattern = new RegExp(`^(?:${english})$`);
  const others = reference
    .map(({ name, otherNames }) => [name, ...otherNames])
    .filter((names) => names.some((name) => pattern.test(name)))
    .flat()
    .flatMap((name) => [name, withoutAccents(name)]);
  return [english, ...others.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))].join("|");
}

function modeFor(name: string, words: Words): StreamParser<State> {
  const [title, end, control] = [words.title, words.end, words.control].map(
    (some) => new RegExp(`^(?:${some})$`, "i"),
  );
  return {
    name,
    startState: () => ({ brackets: 0, isInProcedure: false, nameIsNext: false, hasHashComments: false }),
    token(stream, state) {
      if (stream.eatSpace()) return null;
      const startsLine = stream.string.slice(0, stream.start).trim() === "";
      if (startsLine && state.brackets === 0 && stream.match(/^#\s/, false)) state.hasHashComments = true;
      if (stream.match(state.hasHashComments ? /^[;#].*/ : /^;.*/)) return "comment";
      if (stream.match(QUOTED_WORD)) return "string";
      if (stream.match(NUMBER)) return "number";
      if (stream.eat(/[[\](){}]/)) {
        state.brackets = Math.max(0, state.brackets + ("[({".includes(stream.current()) ? 1 : -1));
        return "bracket";
      }
      if (!stream.match(NAME)) return stream.next() ? "operator" : null;

      const word = stream.current();
      if (startsLine && (title.test(word) || end.test(word))) {
        state.isInProcedure = state.nameIsNext = !end.test(word);
        state.brackets = 0;
        return "keyword";
      }
      const isBeingDefined = state.nameIsNext;
      state.nameIsNext = false;
      if (isBeingDefined) return "variableName.definition";
      if (word.startsWith(":")) return "variableName.special";
      return control.test(word) ? "keyword" : "variableName.function";
    },
    indent(state, line, { unit }) {
      if (end.test(line.trimEnd())) return 0;
      return unit * Math.max(0, Number(state.isInProcedure) + state.brackets - Number(/^[\])}]/.test(line)));
    },
    // The test is made after each key, so a name such as `endless` must be able to move back.
    languageData: {
      commentTokens: { line: ";" },
      indentOnInput: new RegExp(`^\\s*(?:(?:${words.end})\\S?|[\\])}])$`, "i"),
    },
  };
}

function suggestCall(program: string, { title, end, printing }: Words): string | undefined {
  const headings = [...program.matchAll(new RegExp(`^[ \\t]*(?:${title})[ \\t]+(\\S+)(.*)`, "gim"))];
  const names = new Set(headings.map(([, name]) => name.toLowerCase()));
  const calls = program
    .replace(/;.*/g, "")
    .replace(new RegExp(`^[ \\t]*(?:${title})[ \\t][^]*?^[ \\t]*(?:${end})\\s*$`, "gim"), "")
    .split("\n")
    .map((line) => line.trim().replace(new RegExp(`^(?:${printing})\\s+`, "i"), ""))
    .filter((line) => names.has(line.split(/\s/)[0].toLowerCase()));
  const withOneInput = headings.findLast(([, , inputs]) => /^\s*:\S+\s*$/.test(inputs));
  return lastCallWithSize(calls) ?? (withOneInput && `${withOneInput[1]} N`);
}

/** The parts of a profile that depend on the words. */
const partsFor = (name: string, words: Words) => ({
  mode: modeFor(name, words),
  definition: new RegExp(`^\\s*(?:${words.title})\\s+(\\S+)[^]*\\n\\s*(?:${words.end})\\s*$`, "i"),
  suggestCall: (program: string) => suggestCall(program, words),
});

function inWords(dialect: string, reference: HelpEntry[]): Profile {
  const [title, end, control, printing] = [ENGLISH.title, ENGLISH.end, ENGLISH.control, ENGLISH.printing].map(
    (english) => withOtherNames(english, reference),
  );
  const forward = reference.find(({ otherNames }) => otherNames.includes("forward"))?.name ?? "forward";
  return { ...logo, ...partsFor(dialect, { title, end, control, printing }), firstEntry: `${forward} 100` };
}

export const logo: Profile = {
  name: "logo",
  title: "Logo",
  extensions: ["logo", "lg", "lgo"],
  prompt: "? ",
  scope: "dynamic",
  ...partsFor("logo", ENGLISH),
  nameCharacter: /[^\s[\](){};+\-*/=<>]/,
  starter: `; Press Run. Then change a number, and run it again.

to square :size
  repeat 4 [forward :size  right 90]
end

setpencolor "teal
setpensize 2
repeat 12 [square 140  right 30]
print [Twelve squares make a flower.]
`,
  firstEntry: "forward 100",
  inWords,
};
