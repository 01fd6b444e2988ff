// Scheme, for the editor.

import type { StreamParser } from "@codemirror/language";
import { scheme as librarysMode } from "@codemirror/legacy-modes/mode/scheme";
import { lastCallWithSize, type Profile } from "./profile.js";

const KEYWORDS = new Set(
  `and begin case cond cons-stream define define-record-type define-syntax delay do else guard if
  import lambda let let* let-values letrec letrec* or quote set! syntax-rules unless when`.split(/\s+/),
);

// The library's mode knows neither characters, so that #\( would open a list, nor keywords from procedures.
const mode: StreamParser<unknown> = {
  ...librarysMode,
  token(stream, state) {
    const isInCode = !(state as { mode: string | false }).mode;
    if (isInCode && !stream.sol() && stream.match(/^#\\(?:\w+|.)/)) return "string";
    const style = librarysMode.token(stream, state);
    if (style !== "builtin" && style !== "variable") return style;
    if (stream.string[stream.start - 1] !== "(") return null;
    if (stream.string.endsWith("define (", stream.start)) return "variableName.definition";
    return KEYWORDS.has(stream.current()) ? "keyword" : "variableName.function";
  },
};

function suggestCall(program: string): string | undefined {
  const headings = [...program.matchAll(/^\(define\s+\(([^\s()]+)([^()]*)\)/gm)];
  const names = new Set(headings.map(([, name]) => name));
  const calls = [...program.replace(/;.*/g, "").matchAll(/\(([^\s()]+)(?:\s+[-\d.]+)+\)/g)]
    .filter(([, name]) => names.has(name))
    .map(([call]) => call);
  const withOneParameter = headings.findLast(([, , parameters]) => /^\s*\S+\s*$/.test(parameters));
  return lastCallWithSize(calls) ?? (withOneParameter && `(${withOneParameter[1]} N)`);
}

export const scheme: Profile = {
  name: "scheme",
  title: "Scheme",
  extensions: ["scm", "ss", "sld", "sls", "rkt"],
  prompt: "scm> ",
  scope: "lexical",
  mode,
  nameCharacter: /[^\s()[\]{};'"`,]/,
  definition: /^\s*\(define\s+\(([^\s()]+)/,
  starter: `;; Press Run. Then choose Trace, Steps or Diagram to see how it works.

(define (factorial n)
  (if (= n 0)
      1
      (* n (factorial (- n 1)))))

(factorial 5)
`,
  firstEntry: "(+ 1 2)",
  suggestCall,
};
