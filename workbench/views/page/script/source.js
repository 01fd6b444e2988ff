// The program's source, with the current expression marked.
import { find, IS_IN_PLAYGROUND } from "./dom.js";

/** @typedef {import("./recording.js").Listing} Listing */

/** @param {string} text */
const bytesIn = (text) => new TextEncoder().encode(text).length;

/** Scrolls only the pane, and only as far as it must. @param {HTMLElement} pane @param {Element} element */
function reveal(pane, element) {
  const [outer, inner, margin] = [pane.getBoundingClientRect(), element.getBoundingClientRect(), 20];
  pane.scrollTop += Math.min(inner.top - outer.top - margin, Math.max(0, inner.bottom - outer.bottom + margin));
  pane.scrollLeft += Math.min(inner.left - outer.left - margin, Math.max(0, inner.right - outer.right + margin));
}

/**
 * Cuts a listing into its names, its comments, and small pieces of the rest. No piece but a newline holds one.
 * @param {Listing} listing
 * @returns {{text: string, variable?: string, isComment?: boolean}[]}
 */
function piecesOf(listing) {
  const bytes = new TextEncoder().encode(listing.text);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const between = (/** @type {number} */ begin, /** @type {number} */ end) => decoder.decode(bytes.subarray(begin, end));
  /** @type {ReturnType<typeof piecesOf>} */
  const pieces = [];
  let offset = 0;
  const addPlainTo = (/** @type {number} */ end) => {
    for (const text of between(offset, end).match(/[ \t]+|[\p{L}\p{M}\p{N}]+|./gsu) ?? []) pieces.push({ text });
  };
  for (const [begin, end, variable] of [...listing.names, ...listing.comments].sort((a, b) => a[0] - b[0])) {
    addPlainTo(begin);
    for (const text of between(begin, end).match(/[^\n]+|\n/g) ?? []) pieces.push({ text, variable, isComment: !variable });
    offset = end;
  }
  addPlainTo(bytes.length);
  return pieces;
}

/** @param {Listing} listing @param {import("./recording.js").Moment["place"][]} places */
function tellPlayground(listing, places) {
  const bytes = new TextEncoder().encode(listing.text);
  const offsetOf = (/** @type {number} */ byte) => new TextDecoder().decode(bytes.subarray(0, byte)).length;
  const spans = places.flatMap((place) => (place ? [[offsetOf(place[1]), offsetOf(place[2])]] : []));
  parent.postMessage({ file: listing.name, spans }, "*");
}

export class SourceView {
  constructor() {
    this.pane = find("#listing");
    /** @type {Listing | undefined} */
    this.listing = undefined;
    /** @type {{begin: number, end: number, element: HTMLElement}[]} */
    this.tokens = [];
  }

  /** @param {Listing} listing */
  load(listing) {
    this.listing = listing;
    this.tokens = [];
    const lines = document.createDocumentFragment();
    /** @type {HTMLElement | null} */
    let line = null;
    let offset = 0;
    for (const { text, variable, isComment } of piecesOf(listing)) {
      const begin = offset;
      offset += bytesIn(text);
      line ??= lines.appendChild(Object.assign(document.createElement("div"), { className: "line" }));
      line.dataset.begin ??= String(begin);
      line.dataset.end = String(offset);
      if (text === "\n") {
        line = null;
        continue;
      }
      const element = line.appendChild(Object.assign(document.createElement("span"), { textContent: text }));
      if (variable) element.dataset.name = variable;
      if (isComment) element.className = "comment";
      if (text.trim() || element.previousSibling) this.tokens.push({ begin, end: offset, element });
    }
    this.pane.replaceChildren(lines);
    find("#listing-name").textContent = listing.name;
  }

  /** Where two runs have parted, the second place is marked too. @param {import("./side.js").Side[]} sides */
  show(sides) {
    const placed = sides.filter((side) => side.moment.place);
    const listing = placed[0]?.listingOf(placed[0].moment) ?? this.listing ?? sides[0].recording.listings[0];
    if (listing && listing.text !== this.listing?.text) this.load(listing);
    const [main, other] = placed.filter((side) => side.listingOf(side.moment)?.text === listing.text).map((side) => side.moment.place);
    for (const { begin, end, element } of this.tokens) {
      const isMarked = Boolean(main && begin < main[2] && end > main[1]);
      element.classList.toggle("marked", isMarked);
      element.classList.toggle("other", !isMarked && Boolean(other && begin < other[2] && end > other[1]));
    }
    this.pane.querySelector(".current")?.classList.remove("current");
    const line = this.pane.querySelector(".marked")?.parentElement;
    line?.classList.add("current");
    if (line) reveal(this.pane, line);
    if (IS_IN_PLAYGROUND && listing) tellPlayground(listing, [main, other]);
  }
}
