// The samples, by what they teach.

import { profileOfFile } from "./languages/table.js";
import { byId, element } from "./parts/dom.js";
import type { SpeedName } from "./turtle/speed-control.js";
import type { ViewChoice } from "./views/view-names.js";

export interface Example extends Partial<ViewChoice> {
  name: string;
  text: string;
  speed?: SpeedName;
}

type Row = [title: string, path: string, lesson: string, showing?: Omit<Example, "name" | "text">];

const texts = import.meta.glob<string>("../../samples/*/*.{logo,scm,calc}", {
  query: "?raw",
  import: "default",
  eager: true,
});

const groups: Record<string, Row[]> = {
  "Drawing with the turtle": [
    ["Star", "logo/star.logo", "Procedures and repeat"],
    ["Clock", "logo/clock.logo", "Pens and labels", { speed: "Fast" }],
    ["Sunflower", "logo/sunflower.logo", "Filled shapes", { speed: "Fast" }],
    ["Rose window", "logo/rose-window.logo", "Arcs and flood fills", { speed: "Fast" }],
    ["Star", "scheme/star.scm", "The same turtle, from Scheme"],
  ],
  Recursion: [
    ["Sierpinski's triangle", "logo/sierpinski.logo", "A shape made of itself", { speed: "Fast" }],
    ["Tree", "logo/tree.logo", "Branches on branches", { speed: "Fast" }],
    ["Dragon curve", "logo/dragon.logo", "A folded strip of paper", { speed: "Very fast" }],
    ["Sierpinski's triangle", "scheme/sierpinski.scm", "Passing procedures", { speed: "Fast" }],
    ["Tree", "scheme/tree.scm", "Leaving things as you found them", { speed: "Fast" }],
    ["Square limit", "scheme/square-limit.scm", "The picture language", { speed: "Fast" }],
  ],
  "Lexical and dynamic scope": [
    ["Scope puzzle", "scheme/scope-puzzle.scm", "Which x does it see?", { view: "compare" }],
    ["Adder", "scheme/scope-adder.scm", "A procedure outlives its frame", { view: "compare" }],
    ["Capture", "scheme/scope-capture.scm", "Why lexical scope won", { view: "compare" }],
    ["Three puzzles", "logo/scope-puzzles.logo", "Predict, and then check", { view: "compare" }],
  ],
  State: [
    ["Bank accounts", "scheme/bank-accounts.scm", "An object is a frame", { view: "diagram" }],
    ["Bank accounts", "logo/bank-accounts.logo", "Property lists"],
    ["Memoiser", "scheme/memoise.scm", "A table that one procedure sees"],
    ["Memoiser", "logo/memoiser.logo", "Procedures are lists"],
  ],
  "How evaluation works": [
    ["Arithmetic", "calculator/arithmetic.calc", "One rewriting at a time", { view: "steps" }],
    ["Streams", "scheme/streams.scm", "Computing only what is asked for"],
    ["TWO + TWO", "scheme/amb-puzzle.scm", "Searching with amb"],
    ["Metacircular evaluator", "scheme/metacircular.scm", "Eval and apply, in Scheme"],
  ],
};

/** A sample's comments say what to type at the command line. Here there is a button for each. */
const forThePage = (text: string) =>
  text
    .replace(/triglot (compare|diagram) \S+$/gm, "choose the $1 view.")
    .replace(/triglot \S+ -o \S+$/gm, "press Run.");

export function offerExamples(onChoose: (example: Example) => void): void {
  const dialog = byId("examples-dialog", HTMLDialogElement);
  const button = ([title, path, lesson, showing]: Row) => {
    const onclick = () => {
      dialog.close();
      onChoose({
        name: path.slice(path.indexOf("/") + 1),
        text: forThePage(texts[`../../samples/${path}`]),
        ...showing,
      });
    };
    return element(
      "button",
      { onclick },
      element("b", {}, title),
      " ",
      element("small", {}, profileOfFile(path)?.title ?? ""),
      " ",
      element("span", {}, lesson),
    );
  };
  byId("example-groups").replaceChildren(
    ...Object.entries(groups).flatMap(([topic, rows]) => [
      element("h3", {}, topic),
      element("div", { className: "examples" }, ...rows.map(button)),
    ]),
  );
  dialog.showModal();
}
