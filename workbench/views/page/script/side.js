// One run on the page: its diagram, its output and its drawing.
import { Camera } from "./camera.js";
import { Diagram } from "./diagram.js";
import { find, stamp, targetOf, withCommas } from "./dom.js";
import { drawingAt, outputAt } from "./recording.js";

const CONTEXT = 48; // How much of what is around the active frame should be in sight too.

export class Side {
  /** @param {import("./recording.js").Recording} recording @param {string} title */
  constructor(recording, title) {
    this.recording = recording;
    this.title = title;
    this.element = find("main").appendChild(stamp("#side"));
    this.diagram = new Diagram(recording, find("svg", this.element));
    this.camera = new Camera(this.element);

    find(".name", this.element).textContent = title;
    const [prints, draws] = [recording.moments.some((moment) => moment.output), recording.drawings.length > 0];
    find(".printed", this.element).hidden = !prints;
    find(".drawn", this.element).hidden = !draws;
    find(".so-far", this.element).hidden = !prints && !draws;
    find(".save", this.element).addEventListener("click", () => this.save());
    const { stage } = this.camera;
    stage.addEventListener("pointerover", (event) => this.camera.isDragging || this.point(event));
    stage.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.search(this.explained));
  }

  get index() { return this.diagram.index; }
  get moment() { return this.recording.moments[this.index]; }
  get last() { return this.recording.moments.length - 1; }
  get explained() { return this.moment.kind === "divergence" ? this.moment.detail : undefined; }

  /** @param {import("./recording.js").Moment} moment */
  listingOf(moment) { return moment.place ? this.recording.listings[moment.place[0]] : undefined; }

  /** @param {number} index */
  show(index) {
    const drawingBefore = this.moment?.drawing;
    this.diagram.show(index);
    const output = find(".output", this.element);
    output.textContent = outputAt(this.recording, index);
    output.scrollTop = output.scrollHeight;
    if (this.moment.drawing !== drawingBefore) find(".drawing", this.element).innerHTML = drawingAt(this.recording, this.moment);
    const status = find(".status", this.element);
    status.textContent = status.title = this.describe();
    status.classList.toggle("failure", this.moment.kind === "error");
    this.search(this.explained);
  }

  aimCamera() {
    const [x, y, width, height] = this.moment.bounds;
    const active = this.diagram.areasOf(".active");
    const surroundings = active.map((area) =>
      ({ x: area.x - CONTEXT, y: area.y - CONTEXT, width: area.width + 2 * CONTEXT, height: area.height + 2 * CONTEXT }));
    // A frame may be stretched wider than the stage. Its heading says which it is.
    const [found, heading] = [".binding.searched .name", ".active .heading"].map((selector) => this.diagram.areasOf(selector));
    this.camera.aimAt({ x, y, width, height }, [...surroundings, ...found, ...active, ...heading]);
  }

  describe() {
    const { kind, detail, step } = this.moment;
    const frame = this.diagram.svg.querySelector(".active")?.getAttribute("data-frame");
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
    if (node && !name) this.diagram.markArrowsTo(node);
  }

  /** @param {string | undefined} name */
  search(name) {
    this.diagram.clearMarks();
    const { path, found } = name ? this.diagram.markSearch(name) : { path: [], found: undefined };
    const missing = name === this.explained ? "not found" : "built in, or not bound";
    const report = find(".search", this.element);
    report.textContent = report.title =
      path.length === 0 ? "" : `${name}: ${path.join(" → ")}, ${found === undefined ? missing : `found ${found}`.trim()}`;
  }

  save() {
    const download = `${this.recording.scope}-step-${this.moment.step}.svg`;
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(this.diagram.file()), download }).click();
  }

  /** How the whole run came out, for the top of a comparison. */
  showResult() {
    const card = find("#results").appendChild(stamp("#result"));
    const end = this.recording.moments[this.last];
    const failure = end.kind === "error" ? `Error: ${end.detail}` : "";
    const drawing = drawingAt(this.recording, end);
    find("h2", card).textContent = this.title.replace("scope", "result");
    find(".output", card).textContent = outputAt(this.recording, this.last) || (failure || drawing ? "" : "(no output)");
    find(".failure", card).textContent = failure;
    find(".drawing", card).innerHTML = drawing;
  }
}
