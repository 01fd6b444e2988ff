// Shows an error as the command line words it.

import { element } from "./dom.js";

const QUOTED_SOURCE = /^\s+\d* \| /;

/** A line of source is never wrapped, or the marks under it would point at the wrong place. */
export function failureElement(report: string): HTMLElement {
  const [headline, ...lines] = report.trimEnd().split(/(?<=\n)/);
  const parts = lines.map((line) => (QUOTED_SOURCE.test(line) ? element("span", {}, line) : line));
  return element("pre", { className: "failure" }, element("strong", {}, headline), ...parts);
}
