// The controls. Two runs have the same moments up to their divergence, so one position serves both.
import { find, IS_IN_PLAYGROUND, targetOf, withCommas } from "./dom.js";
import { Side } from "./side.js";
import { SourceView } from "./source.js";

const PAN_STEP = 60;

export class Stepper {
  /** @param {import("./recording.js").Recording[]} recordings */
  constructor(recordings) {
    this.sides = recordings.map((run) => new Side(run, `${run.scope[0].toUpperCase()}${run.scope.slice(1)} scope`));
    this.longest = this.sides.reduce((best, side) => (side.last > best.last ? side : best));
    this.moments = this.longest.recording.moments;
    this.cameras = this.sides.map((side) => side.camera);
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
    for (const side of this.sides) side.camera.group = this.cameras;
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
    this.followAddress();
    this.resize();
    new ResizeObserver(() => this.moveCameras(false)).observe(this.cameras[0].stage);
  }

  resize() {
    document.body.style.setProperty("--above-main", `${find("main").offsetTop}px`);
    this.moveCameras(false);
  }

  /** @param {boolean} glides */
  moveCameras(glides) {
    for (const side of this.sides) side.aimCamera();
    for (const camera of this.cameras) camera.update(glides);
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
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (!this.steerCameras(event)) {
        if (!move) return;
        this.go(move[2]());
      }
      event.preventDefault();
    });
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    addEventListener("hashchange", () => this.followAddress());
    addEventListener("resize", () => this.resize());
    this.source.pane.addEventListener("click", (event) => this.goToLine(targetOf(event, ".line")));
    this.source.pane.addEventListener("pointerover", (event) => this.search(targetOf(event, "[data-name]")?.dataset.name));
    this.source.pane.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.search(undefined));
  }

  /** Returns whether the key was one of theirs. @param {KeyboardEvent} event */
  steerCameras({ key, shiftKey }) {
    /** @type {Record<string, (camera: import("./camera.js").Camera) => void>} */
    const actions = {
      "+": (camera) => camera.zoomByStep(1),
      "=": (camera) => camera.zoomByStep(1),
      "-": (camera) => camera.zoomByStep(-1),
      f: (camera) => camera.toggleFit(),
      ShiftArrowLeft: (camera) => camera.pan(PAN_STEP, 0),
      ShiftArrowRight: (camera) => camera.pan(-PAN_STEP, 0),
      ShiftArrowUp: (camera) => camera.pan(0, PAN_STEP),
      ShiftArrowDown: (camera) => camera.pan(0, -PAN_STEP),
    };
    const action = actions[shiftKey && key.length > 1 ? `Shift${key}` : key.toLowerCase()];
    if (action) this.cameras.forEach(action);
    return Boolean(action);
  }

  /** @param {string | undefined} name */
  search(name) { for (const side of this.sides) side.search(name ?? side.explained); }

  /** @param {number} position */
  show(position) {
    this.position = Math.max(0, Math.min(position, this.longest.last));
    for (const side of this.sides) side.show(Math.min(this.position, side.last));
    this.moveCameras(true);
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
    this.scrollToDiagrams();
    const { step } = this.moments[this.position];
    const within = this.position - this.moments.findIndex((moment) => moment.step === step);
    // Browsers refuse to change the address as fast as a slider moves.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#step=${step}${within ? `.${within}` : ""}`), 80);
  }

  /** On a small screen the explanation leaves no room for them, so it goes once the reader starts to step. */
  scrollToDiagrams() {
    if (this.cameras.every(({ stage }) => stage.getBoundingClientRect().bottom <= innerHeight + 1)) return;
    scrollTo(0, find("main").offsetTop - find("nav").offsetHeight);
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
