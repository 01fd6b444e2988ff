// The source or one stage, with its parts and their marks.
import { findAll } from "../../page/script/dom.js";
import { partsFor } from "./places.js";

/** @typedef {import("./places.js").Part} Part */

export class Pane {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.name = element.getAttribute("aria-label");
    /** @type {Part[]} */
    this.parts = findAll("[data-place]", element).map((part) => {
      const [text, begin, end] = (part.dataset.place ?? "").split(" ").map(Number);
      return { text, begin, end, element: part };
    });
    /** @type {Part[]} */
    this.marked = [];
  }

  /** @param {HTMLElement | null} element */
  partOf(element) {
    return this.parts.find((part) => part.element === element);
  }

  /** The part that a key leads to. Blanks are passed over. @param {Part | undefined} from @param {string} key */
  partAfter(from, key) {
    const stops = this.parts.filter((part) => part === from || part.element.textContent?.trim());
    const index = from ? stops.indexOf(from) : -1;
    /** @type {Record<string, number>} */
    const targets = { ArrowDown: index + 1, ArrowRight: index + 1, ArrowUp: index - 1, ArrowLeft: index - 1, Home: 0, End: stops.length - 1 };
    return key in targets ? (stops[targets[key]] ?? from) : undefined;
  }

  /** @param {import("./places.js").Place | undefined} place */
  mark(place) {
    for (const { element } of this.marked) element.classList.remove("marked");
    this.marked = place ? partsFor(this.parts, place) : [];
    for (const { element } of this.marked) element.classList.add("marked");
  }

  /** Scrolls this pane alone, where scrollIntoView would move the page too. @param {Part | undefined} part */
  reveal(part) {
    if (!part) return;
    const room = this.element.getBoundingClientRect();
    const box = (part.element.querySelector(".kind") ?? part.element).getBoundingClientRect();
    if (box.top < room.top || box.bottom > room.top + this.element.clientHeight) this.element.scrollTop += box.top - room.top - room.height / 4;
    if (box.left < room.left || box.left > room.right - 60) this.element.scrollLeft += box.left - room.left - room.width / 2;
  }
}
