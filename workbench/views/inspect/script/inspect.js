// Starts the page of `inspect`, and marks what the pointer or the keyboard is at.
import { find, findAll, IS_IN_PLAYGROUND, targetOf } from "../../page/script/dom.js";
import { followTheme } from "../../page/script/theme.js";
import { Pane } from "./pane.js";
import { partsAround } from "./places.js";

/** @typedef {{pane: Pane, part: import("./places.js").Part}} Choice */

const panes = findAll(".pane", document).map((element) => new Pane(element));
const files = findAll("[data-file]", document).map((text) => text.dataset.file);
const treeNodes = panes.find(({ name }) => name === "tree")?.parts ?? [];
/** @type {Choice | undefined} What is marked now. */
let shown;
/** @type {Choice | undefined} What was clicked or reached by a key. It comes back when the pointer leaves. */
let kept;

/** A bracket, or the name of a Logo procedure, stands for the whole node that it belongs to. @param {Choice} choice */
const placeOf = ({ part }) => partsAround(treeNodes, part)[0] ?? part;

/** @param {Choice | undefined} choice */
function show(choice) {
  if (choice?.part === shown?.part) return;
  shown?.part.element.classList.remove("current");
  shown = choice;
  shown?.part.element.classList.add("current");
  const place = choice && placeOf(choice);
  for (const pane of panes) pane.mark(place);
  for (const pane of panes) if (pane !== choice?.pane) pane.reveal(pane.marked[0]);
  if (IS_IN_PLAYGROUND) parent.postMessage({ file: files[place?.text ?? 0], spans: place ? [[place.begin, place.end]] : [] }, "*");
}

/** @param {Choice | undefined} choice */
function keep(choice) {
  kept = choice;
  show(choice);
  find("#announcement").textContent = choice?.part.element.textContent ?? "";
}

/** @param {Pane} pane @param {Event} event */
function choiceAt(pane, event) {
  const part = pane.partOf(targetOf(event, "[data-place]"));
  return part && { pane, part };
}

/** @param {Pane} pane @param {import("./places.js").Part | undefined} part */
function moveTo(pane, part) {
  if (!part) return;
  keep({ pane, part });
  pane.reveal(part);
}

/** @param {Pane} pane */
function listenTo(pane) {
  const { element } = pane;
  // Not pointerover, which also comes when a key scrolls the text under a pointer that is still.
  element.addEventListener("pointermove", (event) => event.pointerType === "touch" || show(choiceAt(pane, event) ?? shown));
  element.addEventListener("pointerleave", () => show(kept));
  element.addEventListener("click", (event) => keep(choiceAt(pane, event)));
  element.addEventListener("focus", () => {
    if (element.matches(":focus-visible") && kept?.pane !== pane) moveTo(pane, pane.marked[0] ?? pane.parts[0]);
  });
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape") keep(undefined);
    const part = pane.partAfter(kept?.pane === pane ? kept.part : undefined, event.key);
    if (part) event.preventDefault();
    moveTo(pane, part);
  });
}

document.documentElement.classList.toggle("in-playground", IS_IN_PLAYGROUND);
followTheme();
panes.forEach(listenTo);
