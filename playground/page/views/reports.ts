// Asks the engine for a view's report, and makes elements of it. The report itself is the command line's.

import type { Diagnostic, Session, ViewReport } from "triglot";
import { element } from "../parts/dom.js";
import { failureElement } from "../parts/failure.js";
import type { ViewChoice } from "./view-names.js";

export interface Report {
  elements: HTMLElement[];
  error: Diagnostic | null;
  /** To download. */
  file?: { extension: string; contents: Blob };
}

const MOST_CHARACTERS_SHOWN = 400_000;
const TYPES = { html: "text/html", svg: "image/svg+xml", txt: "text/plain" };
const PAGE_TITLES = {
  compare: "Two scope rules, side by side",
  diagram: "The environment diagram, step by step",
  inspect: "The program at each stage",
};

const remark = (text: string) => element("p", { className: "remark" }, text);

function textOf(text: string): HTMLElement[] {
  const shown = element("pre", {}, text.slice(0, MOST_CHARACTERS_SHOWN));
  return text.length > MOST_CHARACTERS_SHOWN ? [shown, remark("The rest is in the download.")] : [shown];
}

// The page has a script of its own, so it gets a frame from which it can reach nothing of ours.
function frameOf(srcdoc: string, title: string): HTMLElement[] {
  const frame = element("iframe", { title });
  frame.sandbox.add("allow-scripts", "allow-downloads");
  frame.srcdoc = srcdoc;
  return [frame];
}

/** The text has a paragraph for each expression, and the JSON says which line each came from. */
function expressionsOf(
  text: string,
  json: string | null,
  name: string,
  markLine: (line: number) => void,
): HTMLElement[] {
  const { expressions } = JSON.parse(json ?? "{}") as { expressions?: { file: string; line: number }[] };
  const paragraphs = text.trimEnd().split("\n\n");
  if (paragraphs.length !== expressions?.length || text.length > MOST_CHARACTERS_SHOWN) return textOf(text);
  return expressions.map(({ file, line }, index) => {
    const onclick = () => {
      if (file === name) markLine(line);
    };
    return element("button", { className: "expression", onclick }, paragraphs[index]);
  });
}

function reportOf(
  { text, notes, error }: ViewReport,
  extension: keyof typeof TYPES,
  show: (text: string) => HTMLElement[],
): Report {
  const file = text ? { extension, contents: new Blob([text], { type: TYPES[extension] }) } : undefined;
  // A page has its own notes and errors in it.
  if (text && extension === "html") return { elements: show(text), error, file };
  const elements = [...(text ? show(text) : []), ...notes.map(remark)];
  if (error?.kind === "interrupted")
    elements.push(remark("You stopped this view before it was finished. Update starts it again."));
  else if (error) elements.push(failureElement(error.report));
  if (elements.length === 0)
    elements.push(
      remark("There is nothing to show: the program only defines things. Add a line that calls one of them."),
    );
  return { elements, error, file };
}

/** The picture goes above the text, and is what a download gives. */
function illustrated(report: ViewReport, svg: string | null | undefined, alt: string): Report {
  if (!svg) return reportOf(report, "txt", textOf);
  const picture = element("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  return reportOf({ ...report, text: svg }, "svg", () => [picture, ...textOf(report.text ?? "")]);
}

export async function makeReport(
  session: Session,
  program: { name: string; text: string },
  { view, call = "", sizes, brief, evalApply, scopes, each }: ViewChoice,
  markLine: (line: number) => void,
): Promise<Report> {
  if (view === "compare" && (each === true || scopes?.length !== 2))
    return reportOf(await session.view({ ...program, view, scopes, each }), "txt", textOf);
  if (view === "compare" || view === "diagram" || view === "inspect") {
    const request = view === "compare" ? { view, scopes } : { view };
    return reportOf(await session.view({ ...program, ...request, format: "html" }), "html", (html) =>
      frameOf(html, PAGE_TITLES[view]),
    );
  }
  if (view === "trace" && evalApply)
    return reportOf(await session.view({ ...program, view, evalApply }), "txt", textOf);
  if (view === "steps") {
    const report = await session.view({ ...program, view, brief });
    const isWhole = !report.error || report.error.kind === "error";
    const json = isWhole ? (await session.view({ ...program, view, brief, format: "json" })).text : null;
    return reportOf(report, "txt", (text) => expressionsOf(text, json, program.name, markLine));
  }
  if (view === "growth") {
    if (call.trim() === "")
      return {
        elements: [remark("Type a call to measure, with N where its size goes, and press Update.")],
        error: null,
      };
    const table = await session.view({ ...program, view, call, sizes });
    const plot =
      table.text && table.error?.kind !== "interrupted"
        ? await session.view({ ...program, view, call, sizes, format: "svg" })
        : undefined;
    return illustrated(table, plot?.text, "Steps and space, plotted against N");
  }
  const trace = await session.view({ ...program, view: "trace" });
  // The tree takes a second run, which is too long a wait if a limit or the user had to stop the first.
  const hasEnded = !trace.error || trace.error.kind === "error";
  const tree =
    trace.text && hasEnded ? await session.view({ ...program, view: "trace", format: "svg" }) : undefined;
  return illustrated(trace, tree?.text, "The calls below, drawn as a tree");
}
