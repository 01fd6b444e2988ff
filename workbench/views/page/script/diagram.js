// One run's diagram. It swaps in the pieces of each moment, and lets the boxes glide to their new places.
import { find, findAll, GLIDE_TIME, SVG } from "./dom.js";

/** @typedef {{element: SVGGraphicsElement, piece: number, x: number, y: number}} Shown */

/** @param {Shown} shown */
const translation = ({ x, y }) => `translate(${x}px, ${y}px)`;
/** A box is the same box whatever it says. An arrow is the same only if it has the same shape. @param {Shown} shown */
const identityOf = ({ element, piece }) => element.dataset.id ?? piece;

export class Diagram {
  /** @param {import("./recording.js").Recording} recording @param {HTMLElement} svg */
  constructor(recording, svg) {
    this.recording = recording;
    this.svg = svg;
    this.index = -1;
    /** @type {Set<number>} */
    this.wanted = new Set();
    /** @type {Map<number, Shown>} By placement. */
    this.shown = new Map();
  }

  /** Toggling is its own undoing, so the same lists serve for going back. @param {number} index */
  show(index) {
    for (const moment of this.recording.moments.slice(Math.min(index, this.index) + 1, Math.max(index, this.index) + 1)) {
      for (const placement of moment.toggled) if (!this.wanted.delete(placement)) this.wanted.add(placement);
    }
    const glides = this.index >= 0 && GLIDE_TIME > 0;
    this.index = index;

    // A box that is still on its way sets out again from where it has got to.
    const leaving = [...this.shown].filter(([placement]) => !this.wanted.has(placement));
    const starts = new Map(leaving.map(([, old]) =>
      [identityOf(old), old.element.getAnimations().length > 0 ? getComputedStyle(old.element).transform : translation(old)]));
    const places = new Map(leaving.map(([, old]) => [identityOf(old), translation(old)]));
    for (const [placement, { element }] of leaving) {
      element.remove();
      this.shown.delete(placement);
    }
    const coming = [...this.wanted].filter((placement) => !this.shown.has(placement)).map((placement) => this.add(placement));
    if (!glides) return;
    const moving = coming.filter((shown) => (places.get(identityOf(shown)) ?? translation(shown)) !== translation(shown));
    for (const shown of moving) {
      shown.element.animate({ transform: [starts.get(identityOf(shown)) ?? "", translation(shown)] }, { duration: GLIDE_TIME, easing: "ease-in-out" });
    }
    if (moving.length === 0) return;
    for (const { element } of coming.filter((shown) => !starts.has(identityOf(shown)))) {
      element.animate({ opacity: [0, 0, 1] }, GLIDE_TIME); // It waits for the others to make room.
    }
  }

  /** @param {number} placement */
  add(placement) {
    const [piece, x, y] = this.recording.placements.slice(3 * placement, 3 * placement + 3);
    const holder = document.createElementNS(SVG, "g");
    holder.innerHTML = this.recording.pieces[piece];
    const element = /** @type {SVGGraphicsElement} */ (holder.firstElementChild);
    element.setAttribute("transform", `translate(${x} ${y})`);
    find(element.matches(".arrow") ? ".arrows" : ".nodes", this.svg).append(element);
    const shown = { element, piece, x, y };
    this.shown.set(placement, shown);
    return shown;
  }

  /** Where a box, or a part of one, will be once it has stopped moving. @param {string} selector */
  areasOf(selector) {
    return [...this.shown.values()].flatMap(({ element, x, y }) => {
      const part = element.matches(selector) ? element : element.querySelector(selector);
      if (!(part instanceof SVGGraphicsElement)) return [];
      const box = part.getBBox();
      return [{ x: x + box.x, y: y + box.y, width: box.width, height: box.height }];
    });
  }

  clearMarks() { for (const element of findAll(".searched", this.svg)) element.classList.remove("searched"); }

  /** @param {HTMLElement} node */
  markArrowsTo(node) {
    const arrows = findAll(".arrow", this.svg).filter((arrow) => arrow.dataset.to === node.dataset.id);
    for (const element of [node, ...arrows]) element.classList.add("searched");
  }

  /**
   * Follows the parent arrows from the active frame to the name, and marks the way.
   * @param {string} name
   * @returns {{path: (string | undefined)[], found?: string}} `found` is empty for a value that is not written inline.
   */
  markSearch(name) {
    const isName = (/** @type {string | undefined} */ other) => other === name || other === name.toLowerCase();
    const path = [];
    for (let frame = findAll(".active[data-parent]", this.svg).at(0); frame;) {
      const { id, parent: parentId, folded } = /** @type {DOMStringMap} */ (frame.dataset);
      frame.classList.add("searched");
      path.push(frame.dataset.frame);
      const binding = findAll(".binding", frame).find((row) => isName(row.dataset.name));
      binding?.classList.add("searched");
      if (binding || folded?.split(" ").some(isName)) return { path, found: binding?.querySelector(".value")?.textContent ?? "" };
      findAll(".arrow.parent", this.svg).find((arrow) => arrow.dataset.from === id)?.classList.add("searched");
      frame = findAll(".frame:not(.searched)", this.svg).find((other) => other.dataset.id === parentId);
    }
    return { path };
  }

  /** The whole of the present moment as a file, in the light colours. */
  file() {
    const [x, y, width, height] = this.recording.moments[this.index].bounds;
    const page = { x: x - 12, y: y - 12, width: width + 24, height: height + 24 };
    const [copy, style, paper] = ["svg", "style", "rect"].map((name) => document.createElementNS(SVG, name));
    style.textContent = find("#diagram-style").textContent;
    for (const [name, value] of Object.entries({ class: "paper", ...page })) paper.setAttribute(name, String(value));
    const attributes = { class: "diagram", viewBox: Object.values(page).join(" "), width: page.width, height: page.height };
    for (const [name, value] of Object.entries(attributes)) copy.setAttribute(name, String(value));
    copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    copy.append(style, paper, ...findAll(".arrows, .nodes", this.svg).map((layer) => layer.cloneNode(true)));
    return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
  }
}
