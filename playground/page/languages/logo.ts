// Logo, for the editor.

import type { StreamParser } from "@codemirror/language";
import { lastCallWithSize, type Profile } from "./profile.js";

interface State {
  brackets: number;
  isInProcedure: boolean;
  nameIsNext: boolean;
}

const NAME = /(?:\\.|[^\s[\](){};+\-*/=<>])+/;
const QUOTED_WORD = /"(?:\\.|\|[^|]*\|?|[^\s[\](){};])*/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![^\s[\](){};+\-*/=<>])/i;
const CONTROL =
  /^(?:if|ifelse|iftrue|iffalse|test|repeat|forever|for|foreach|while|until|output|op|stop|catch|throw)$/i;

const mode: StreamParser<State> = {
  name: "logo",
  startState: () => ({ brackets: 0, isInProcedure: false, nameIsNext: false }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^;.*/)) return "comment";
    if (stream.match(QUOTED_WORD)) return "string";
    if (stream.match(NUMBER)) return "number";
    if (stream.eat(/[[\](){}]/)) {
      state.brackets = Math.max(0, state.brackets + ("[({".includes(stream.current()) ? 1 : -1));
      return "bracket";
    }
    if (!stream.match(NAME)) return stream.next() ? "operator" : null;

    const word = stream.current();
    if (/^(?:to|\.macro|end)$/i.test(word) && stream.string.slice(0, stream.start).trim() === "") {
      state.isInProcedure = state.nameIsNext = word.toLowerCase() !== "end";
      state.brackets = 0;
      return "keyword";
    }
    const isBeingDefined = state.nameIsNext;
    state.nameIsNext = false;
    if (isBeingDefined) return "variableName.definition";
    if (word.startsWith(":")) return "variableName.special";
    return CONTROL.test(word) ? "keyword" : "variableName.function";
  },
  indent(state, line, { unit }) {
    if (/^end\s*$/i.test(line)) return 0;
    return unit * Math.max(0, Number(state.isInProcedure) + state.brackets - Number(/^[\])}]/.test(line)));
  },
  // The test is made after each key, so a name such as `endless` must be able to move back.
  languageData: { commentTokens: { line: ";" }, indentOnInput: /^\s*(?:end\S?|[\])}])$/i },
};

function suggestCall(program: string): string | undefined {
  const headings = [...program.matchAll(/^[ \t]*to[ \t]+(\S+)(.*)/gim)];
  const names = new Set(headings.map(([, name]) => name.toLowerCase()));
  const calls = program
    .replace(/;.*/g, "")
    .replace(/^[ \t]*to[ \t][^]*?^[ \t]*end\s*$/gim, "")
    .split("\n")
    .map((line) => line.trim().replace(/^(?:print|pr|show)\s+/i, ""))
    .filter((line) => names.has(line.split(/\s/)[0].toLowerCase()));
  const withOneInput = headings.findLast(([, , inputs]) => /^\s*:\S+\s*$/.test(inputs));
  return lastCallWithSize(calls) ?? (withOneInput && `${withOneInput[1]} N`);
}

export const logo: Profile = {
  name: "logo",
  title: "Logo",
  extensions: ["logo", "lg", "lgo"],
  prompt: "? ",
  scope: "dynamic",
  mode,
  nameCharacter: /[^\s[\](){};+\-*/=<>]/,
  definition: /^\s*to\s+(\S+)[^]*\n\s*end\s*$/i,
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
  suggestCall,
};
