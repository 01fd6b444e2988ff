// The stepping page's script. It evaluates and lays out nothing: triglot has drawn every box and arrow
// of the run already, and each moment says which of them to show.

/**
 * @typedef {object} Moment A step, a return, the divergence, or the end.
 * @property {"step" | "return" | "divergence" | "end" | "error"} kind
 * @property {number} step
 * @property {string} detail The value returned, the name explained, or the error.
 * @property {[listing: number, begin: number, end: number] | null} place In bytes of UTF-8.
 * @property {string} output Since the moment before.
 * @property {number | null} drawing
 * @property {number[]} toggled The pieces that come or go since the moment before.
 *
 * @typedef {object} Listing A program. Its language has marked the names and comments, in bytes of UTF-8.
 * @property {string} name
 * @property {string} text
 * @property {[begin: number, end: number, variable: string][]} names
 * @property {[begin: number, end: number][]} comments
 *
 * @typedef {object} Recording One run.
 * @property {string} scope
 * @property {Listing[]} listings
 * @property {[x: number, y: number, width: number, height: number]} bounds
 * @property {number} opening The moment to open at.
 * @property {number | null} cutAfter The last step recorded, if the run was too long.
 * @property {string[]} pieces The SVG of each arrow, and of each state of each box.
 * @property {[kept: number, rest: string][]} drawings Each as a change to the SVG of the one before.
 * @property {Moment[]} moments
 */

const SVG = "http://www.w3.org/2000/svg";
const WIDEST_BESIDE = 560;
const TALLEST_STACKED = 520;
/** The playground shows this page in a frame that has no address, and has the source in its own editor. */
const IS_IN_PLAYGROUND = location.href === "about:srcdoc";
const SMALLEST_SCALE = IS_IN_PLAYGROUND ? 0.58 : 0.7;
const FONT_SIZE_AT_FULL_SCALE = IS_IN_PLAYGROUND ? 17 : 14;

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement} */
function find(selector, within = document) {
  const element = within.querySelector(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return /** @type {HTMLElement} */ (element);
}

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement[]} */
const findAll = (selector, within) => Array.from(within.querySelectorAll(selector), (e) => /** @type {HTMLElement} */ (e));

/** @param {string} template @returns {HTMLElement} */
const stamp = (template) => find("section", document.importNode(/** @type {HTMLTemplateElement} */ (find(template)).content, true));

/** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
const targetOf = (event, selector) => (event.target instanceof Element ? event.target.closest(selector) : null);

/** @param {string} text */
const bytesIn = (text) => new TextEncoder().encode(text).length;

/** @param {number} count */
const withCommas = (count) => count.toLocaleString("en");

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

/** @param {Listing} listing @param {Moment["place"][]} places */
function tellPlayground(listing, places) {
  const bytes = new TextEncoder().encode(listing.text);
  const offsetOf = (/** @type {number} */ byte) => new TextDecoder().decode(bytes.subarray(0, byte)).length;
  const spans = places.flatMap((place) => (place ? [[offsetOf(place[1]), offsetOf(place[2])]] : []));
  parent.postMessage({ file: listing.name, spans }, "*");
}

/** The source, with the current expression marked. */
class SourceView {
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

  /** Where two runs have parted, the second place is marked too. @param {Side[]} sides */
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

/** One run: its diagram, its output and its drawing. */
class Side {
  /** @param {Recording} recording @param {string} title */
  constructor(recording, title) {
    this.recording = recording;
    this.title = title;
    this.index = -1;
    this.heightToShow = 1;
    this.element = find("main").appendChild(stamp("#side"));
    this.stage = find(".stage", this.element);
    this.svg = find("svg", this.stage);
    /** @type {Set<number>} */
    this.wanted = new Set();
    /** @type {Map<number, Element>} */
    this.shown = new Map();

    find(".name", this.element).textContent = title;
    const [prints, draws] = [recording.moments.some((moment) => moment.output), recording.drawings.length > 0];
    find(".printed", this.element).hidden = !prints;
    find(".drawn", this.element).hidden = !draws;
    find(".so-far", this.element).hidden = !prints && !draws;
    this.svg.setAttribute("viewBox", recording.bounds.join(" "));
    find(".save", this.element).addEventListener("click", () => this.save());
    const fit = find(".fit", this.element);
    fit.addEventListener("click", () => {
      fit.ariaPressed = String(fit.ariaPressed !== "true");
      this.resize();
    });
    this.stage.addEventListener("pointerover", (event) => this.point(event));
    this.stage.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.search(this.explained));
  }

  get moment() { return this.recording.moments[this.index]; }
  get last() { return this.recording.moments.length - 1; }
  get explained() { return this.moment.kind === "divergence" ? this.moment.detail : undefined; }

  /** @param {Moment} moment */
  listingOf(moment) { return moment.place ? this.recording.listings[moment.place[0]] : undefined; }

  /** @param {number} index */
  outputAt(index) { return this.recording.moments.slice(0, index + 1).map((moment) => moment.output).join(""); }

  /** @param {Moment} moment */
  drawingOf(moment) {
    const changes = this.recording.drawings.slice(0, (moment.drawing ?? -1) + 1);
    return changes.reduce((svg, [kept, rest]) => svg.slice(0, kept) + rest, "");
  }

  /** From now on the diagram is kept small enough, if it can be, for the present moment to need no scrolling. */
  makeRoomForMoment() {
    const { y, height } = /** @type {SVGGraphicsElement} */ (/** @type {Element} */ (this.svg)).getBBox();
    this.heightToShow = y + height - this.recording.bounds[1];
  }

  resize() {
    if (this.stage.offsetWidth === 0) return; // A hidden page has no sizes to go by.
    const [, , width, height] = this.recording.bounds;
    const across = (this.stage.offsetWidth - 16) / width;
    const largest = parseFloat(getComputedStyle(document.documentElement).fontSize) / FONT_SIZE_AT_FULL_SCALE;
    const limitOf = (/** @type {Element} */ element) => parseFloat(getComputedStyle(element).maxHeight);
    const tallest = limitOf(this.stage) || limitOf(this.element) - this.element.offsetHeight + this.stage.offsetHeight;
    const fits = find(".fit", this.element).ariaPressed === "true";
    const wanted = Math.min(across, (tallest - 16) / this.heightToShow);
    const scale = Math.min(largest, fits ? Math.min(across, (tallest - 16) / height) : Math.max(wanted, SMALLEST_SCALE));
    this.svg.setAttribute("width", String(width * scale));
    this.svg.setAttribute("height", String(height * scale));
  }

  /** @param {number} index */
  show(index) {
    const drawingBefore = this.moment?.drawing;
    this.showPieces(index);
    const output = find(".output", this.element);
    output.textContent = this.outputAt(index);
    output.scrollTop = output.scrollHeight;
    if (this.moment.drawing !== drawingBefore) find(".drawing", this.element).innerHTML = this.drawingOf(this.moment);
    const status = find(".status", this.element);
    status.textContent = status.title = this.describe();
    status.classList.toggle("failure", this.moment.kind === "error");
    this.search(this.explained);
    for (const selector of [".binding.searched", ".active"]) {
      const element = this.svg.querySelector(selector);
      if (element) reveal(this.stage, element);
    }
  }

  /** Toggling is its own undoing, so the same lists serve for going back. @param {number} index */
  showPieces(index) {
    for (const moment of this.recording.moments.slice(Math.min(index, this.index) + 1, Math.max(index, this.index) + 1)) {
      for (const piece of moment.toggled) if (!this.wanted.delete(piece)) this.wanted.add(piece);
    }
    this.index = index;
    for (const [piece, element] of this.shown) {
      if (!this.wanted.has(piece) && this.shown.delete(piece)) element.remove();
    }
    for (const piece of this.wanted) {
      if (this.shown.has(piece)) continue;
      const holder = document.createElementNS(SVG, "g");
      holder.innerHTML = this.recording.pieces[piece];
      const element = holder.firstElementChild;
      if (element) this.shown.set(piece, find(element.matches(".arrow") ? ".arrows" : ".nodes", this.svg).appendChild(element));
    }
  }

  describe() {
    const { kind, detail, step } = this.moment;
    const frame = this.svg.querySelector(".active")?.getAttribute("data-frame");
    if (kind === "return") return `${frame} returns ${detail}`.trim() + ".";
    if (kind === "divergence") return `The scopes part here, at ${detail}.`;
    if (kind === "error") return `Error: ${detail}`;
    if (kind === "end") return `The run has ended, after ${withCommas(step)} ${step === 1 ? "step" : "steps"}.`;
    return `Evaluating in ${frame === "global" ? "the global frame" : frame}.`;
  }

  /** @param {Event} event */
  point(event) {
    const name = targetOf(event, ".binding .name")?.parentElement?.dataset.name;
    const node = targetOf(event, ".node");
    this.search(node ? name : this.explained);
    if (!node || name) return;
    const arrows = findAll(".arrow", this.svg).filter((arrow) => arrow.dataset.to === node.dataset.id);
    for (const element of [node, ...arrows]) element.classList.add("searched");
  }

  /** Follows the parent arrows from the active frame to the name. @param {string | undefined} name */
  search(name) {
    for (const element of findAll(".searched", this.svg)) element.classList.remove("searched");
    const report = find(".search", this.element);
    report.textContent = "";
    let frame = findAll(".active[data-parent]", this.svg).at(0);
    if (!name || !frame) return;
    const isName = (/** @type {string | undefined} */ other) => other === name || other === name.toLowerCase();
    const path = [];
    let outcome = "not found";
    while (frame) {
      const { id, parent: parentId, folded } = /** @type {DOMStringMap} */ (frame.dataset);
      frame.classList.add("searched");
      path.push(frame.dataset.frame);
      const binding = findAll(".binding", frame).find((row) => isName(row.dataset.name));
      binding?.classList.add("searched");
      if (binding || folded?.split(" ").some(isName)) {
        const value = binding?.querySelector(".value")?.textContent;
        outcome = value ? `found ${value}` : "found";
        break;
      }
      findAll(".arrow.parent", this.svg).find((arrow) => arrow.dataset.from === id)?.classList.add("searched");
      frame = findAll(".frame:not(.searched)", this.svg).find((other) => other.dataset.id === parentId);
    }
    if (outcome === "not found" && name !== this.explained) outcome = "built in, or not bound";
    report.textContent = report.title = `${name}: ${path.join(" → ")}, ${outcome}`;
  }

  /** The file has the light colours, and is cut to what is showing. */
  save() {
    const { x, y, width, height } = /** @type {SVGGraphicsElement} */ (/** @type {Element} */ (this.svg)).getBBox();
    const copy = /** @type {Element} */ (this.svg.cloneNode(true));
    const page = { x: x - 12, y: y - 12, width: width + 24, height: height + 24 };
    const [style, paper] = [document.createElementNS(SVG, "style"), document.createElementNS(SVG, "rect")];
    style.textContent = find("#diagram-style").textContent;
    for (const [name, value] of Object.entries({ class: "paper", ...page })) paper.setAttribute(name, String(value));
    copy.prepend(style, paper);
    copy.setAttribute("viewBox", Object.values(page).join(" "));
    copy.setAttribute("width", String(page.width));
    copy.setAttribute("height", String(page.height));
    copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: `${this.recording.scope}-step-${this.moment.step}.svg` }).click();
  }

  /** How the whole run came out, for the top of a comparison. */
  showResult() {
    const card = find("#results").appendChild(stamp("#result"));
    const end = this.recording.moments[this.last];
    const failure = end.kind === "error" ? `Error: ${end.detail}` : "";
    const drawing = this.drawingOf(end);
    find("h2", card).textContent = this.title.replace("scope", "result");
    find(".output", card).textContent = this.outputAt(this.last) || (failure || drawing ? "" : "(no output)");
    find(".failure", card).textContent = failure;
    find(".drawing", card).innerHTML = drawing;
  }
}

/** The controls. Two runs have the same moments up to their divergence, so one position serves both. */
class Stepper {
  /** @param {Recording[]} recordings */
  constructor(recordings) {
    this.sides = recordings.map((run) => new Side(run, `${run.scope[0].toUpperCase()}${run.scope.slice(1)} scope`));
    this.longest = this.sides.reduce((best, side) => (side.last > best.last ? side : best));
    this.moments = this.longest.recording.moments;
    this.source = new SourceView();
    this.slider = /** @type {HTMLInputElement} */ (find("#slider"));
    this.slider.max = String(this.longest.last);
    this.position = 0;
    this.divergence = this.moments.findIndex((moment) => moment.kind === "divergence");
    this.addressTimer = 0;
  }

  start() {
    const compared = this.sides.length > 1;
    const { scope, cutAfter } = this.longest.recording;
    document.body.classList.toggle("compared", compared);
    // Two wide, low diagrams are easier to read one above the other.
    const bounds = this.sides.map((side) => side.recording.bounds);
    const isWide = bounds.some(([, , width]) => width > WIDEST_BESIDE) && bounds.every(([, , , height]) => height < TALLEST_STACKED);
    document.body.classList.toggle("stacked", compared && isWide && !IS_IN_PLAYGROUND);
    find("#subtitle").textContent = compared ? "under both scopes" : `under ${scope} scope`;
    find("#divergence").hidden = this.divergence < 0;
    if (compared) for (const side of this.sides) side.showResult();
    const first = this.moments[0].step;
    if (cutAfter !== null || first > 1) {
      const recorded = `steps ${withCommas(first)} to ${withCommas(cutAfter ?? this.lastStep)}, and the end`;
      const why = cutAfter === null ? "This page has" : "The run is too long to record whole. This page has";
      const advice = IS_IN_PLAYGROUND ? "" : " triglot diagram --from STEP starts elsewhere.";
      Object.assign(find("#cut"), { hidden: false, textContent: `${why} ${recorded}.${advice}` });
    }
    this.listen();
    if (this.divergence >= 0) {
      this.show(this.divergence);
      for (const side of this.sides) side.makeRoomForMoment();
    }
    this.resize();
    this.followAddress();
  }

  resize() {
    document.body.style.setProperty("--above-main", `${find("main").offsetTop}px`);
    for (const side of this.sides) side.resize();
  }

  get lastStep() { return this.moments[this.longest.last].step; }

  listen() {
    /** @type {[button: string, key: string, target: () => number][]} */
    const moves = [
      ["#first", "Home", () => 0],
      ["#back", "ArrowLeft", () => this.position - 1],
      ["#forward", "ArrowRight", () => this.position + 1],
      ["#last", "End", () => this.longest.last],
      ["#change", "n", () => this.nextChange()],
      ["#divergence", "d", () => (this.divergence < 0 ? this.position : this.divergence)],
    ];
    for (const [button, , target] of moves) find(button).addEventListener("click", () => this.go(target()));
    addEventListener("keydown", (event) => {
      const move = moves.find(([, key]) => key.toLowerCase() === event.key.toLowerCase());
      if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.go(move[2]());
    });
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    addEventListener("hashchange", () => this.followAddress());
    addEventListener("resize", () => this.resize());
    this.source.pane.addEventListener("click", (event) => this.goToLine(targetOf(event, ".line")));
    this.source.pane.addEventListener("pointerover", (event) => this.search(targetOf(event, "[data-name]")?.dataset.name));
    this.source.pane.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.search(undefined));
  }

  /** @param {string | undefined} name */
  search(name) { for (const side of this.sides) side.search(name ?? side.explained); }

  /** @param {number} position */
  show(position) {
    this.position = Math.max(0, Math.min(position, this.longest.last));
    for (const side of this.sides) side.show(Math.min(this.position, side.last));
    // A run that has ended gives up the source's main mark to the one that goes on.
    this.source.show([...this.sides].sort((left, right) => right.index - left.index));
    this.slider.value = String(this.position);
    const counter = `Step ${withCommas(this.moments[this.position].step)} of ${withCommas(this.lastStep)}`;
    find("#counter").textContent = this.slider.ariaValueText = counter;
    for (const button of ["#first", "#back"]) find(button).toggleAttribute("disabled", this.position === 0);
    for (const button of ["#last", "#forward", "#change"]) find(button).toggleAttribute("disabled", this.position === this.longest.last);
  }

  /** The address is #step=12, or #step=12.2 for the second return or the like within that step. @param {number} position */
  go(position) {
    this.show(position);
    if (IS_IN_PLAYGROUND) return;
    const { step } = this.moments[this.position];
    const within = this.position - this.moments.findIndex((moment) => moment.step === step);
    // Browsers refuse to change the address as fast as a slider moves.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#step=${step}${within ? `.${within}` : ""}`), 80);
  }

  followAddress() {
    const match = /^#step=(\d+)(?:\.(\d+))?$/.exec(location.hash);
    if (!match) return this.show(this.longest.recording.opening);
    const first = this.moments.findIndex((moment) => moment.step >= Number(match[1]));
    this.show(first < 0 ? this.longest.last : first + Number(match[2] ?? 0));
  }

  nextChange() {
    const changesAt = (/** @type {number} */ index) => this.sides.some(({ recording: { moments } }) => {
      const moment = moments.at(index);
      return moment && (moment.toggled.length > 0 || moment.output || moment.drawing !== moments[index - 1].drawing);
    });
    let position = this.position + 1;
    while (position < this.longest.last && !changesAt(position)) ++position;
    return position;
  }

  /** Goes to the line's next visit, or round to its first. @param {HTMLElement | null} line */
  goToLine(line) {
    if (!line || getSelection()?.type === "Range") return;
    const [begin, end] = [Number(line.dataset.begin), Number(line.dataset.end)];
    const isOnLine = (/** @type {number} */ index) => this.sides.some((side) => {
      const moment = side.recording.moments.at(index);
      return moment?.place && moment.kind !== "return" && moment.place[1] >= begin && moment.place[1] < end &&
        side.listingOf(moment)?.name === this.source.listing?.name;
    });
    const visits = [...this.moments.keys()].filter(isOnLine);
    if (visits.length > 0) this.go(visits.find((index) => index > this.position) ?? visits[0]);
  }
}

/** The explanation puts the program's names between backquotes. */
function setNamesAsCode() {
  for (const paragraph of findAll(".explanation p:not(.line)", document)) {
    const parts = (paragraph.textContent ?? "").split(/`([^`]+)`/);
    paragraph.replaceChildren(...parts.map((textContent, index) =>
      (index % 2 ? Object.assign(document.createElement("code"), { textContent }) : textContent)));
  }
}

function followTheme() {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  const classes = document.documentElement.classList;
  classes.toggle("dark", preference.matches);
  preference.addEventListener("change", () => classes.toggle("dark", preference.matches));
  find("#theme").addEventListener("click", () => classes.toggle("dark"));
  if (IS_IN_PLAYGROUND) addEventListener("message", ({ data }) => classes.toggle("dark", data === "dark"));
}

document.documentElement.classList.toggle("in-playground", IS_IN_PLAYGROUND);
followTheme();
setNamesAsCode();
new Stepper(JSON.parse(find("#recordings").textContent ?? "")).start();
