// Calculator, for the editor.

import type { StreamParser } from "@codemirror/language";
import type { Profile } from "./profile.js";

const mode: StreamParser<unknown> = {
  name: "calculator",
  token(stream) {
    if (stream.match(/^[-+]?(?:\d[\d_]*\.?\d*|\.\d+)(?:e[-+]?\d+)?/i)) return "number";
    if (stream.match(/^(?:\w+|[-+*/])/)) return "variableName.function";
    return "()".includes(stream.next() ?? " ") ? "bracket" : null;
  },
  indent: () => 0, // Each line is a whole expression.
};

export const calculator: Profile = {
  name: "calc",
  title: "Calculator",
  extensions: ["calc"],
  prompt: "calc> ",
  mode,
  nameCharacter: /\w/,
  starter: "add(1, mul(2, 3))\ndiv(sub(212, 32), 1.8)\n",
  firstEntry: "mul(6, 7)",
  suggestCall: () => undefined,
};
