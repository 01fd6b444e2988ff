// Which part of a diagram is in sight, and how large. Left alone, it shows the whole diagram if the text can
// still be read, and otherwise follows the active frame. The reader can drag it, pinch it and zoom it.
import { find, GLIDE_TIME, IS_IN_PLAYGROUND } from "./dom.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Area */

const READABLE_SCALE = 0.87; // The smallest text, of 13 pixels, is then over 11.
const FONT_SIZE_AT_FULL_SCALE = IS_IN_PLAYGROUND ? 14 : 13;
const [LEAST_SCALE, MOST_SCALE, ZOOM_STEP] = [0.05, 4, 1.3];
const MARGIN = 10;
const SHORTEST_DRAG = 5;
const AXES = /** @type {const} */ ([["x", "width"], ["y", "height"]]);

/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

export class Camera {
  /** @param {HTMLElement} side */
  constructor(side) {
    this.stage = find(".stage", side);
    this.scene = find(".scene", side);
    this.fitButton = find(".fit", side);
    /** A point of the diagram is drawn at this offset from the stage's corner, plus itself times the scale. */
    this.offset = { x: MARGIN, y: MARGIN };
    this.scale = 1;
    /** @type {"automatic" | "whole" | "chosen"} */
    this.mode = "automatic";
    /** @type {Area} */
    this.picture = { x: 0, y: 0, width: 1, height: 1 };
    /** @type {Area[]} */
    this.important = [];
    /** @type {Camera[]} The cameras that keep to one scale when left alone, so that two diagrams can be compared. */
    this.group = [this];
    /** @type {Map<number, {x: number, y: number}>} */
    this.pointers = new Map();
    this.isDragging = false;

    this.fitButton.addEventListener("click", () => this.toggleFit());
    find(".zoom-in", side).addEventListener("click", () => this.zoomByStep(1));
    find(".zoom-out", side).addEventListener("click", () => this.zoomByStep(-1));
    this.listenToStage();
  }

  get room() { return { width: this.stage.clientWidth - 2 * MARGIN, height: this.stage.clientHeight - 2 * MARGIN }; }
  get wholeScale() { return Math.min(this.room.width / this.picture.width, this.room.height / this.picture.height); }

  /** @param {Area} picture @param {Area[]} important If they cannot all be in sight, the last wins. */
  aimAt(picture, important) { Object.assign(this, { picture, important }); }

  update(glides = true) {
    if (this.room.width <= 0 || this.room.height <= 0) return; // A hidden page has no sizes to go by.
    const largest = parseFloat(getComputedStyle(document.documentElement).fontSize) / FONT_SIZE_AT_FULL_SCALE;
    if (this.mode === "whole") this.scale = Math.min(largest, this.wholeScale);
    if (this.mode === "automatic") {
      this.scale = clamp(Math.min(...this.group.map((camera) => camera.wholeScale)), READABLE_SCALE, largest);
    }
    for (const area of this.important) this.reveal(area);
    this.keepPictureInSight();
    this.apply(glides);
  }

  /** Moves only as far as it must. Of an area that is too large, the top left corner is shown. @param {Area} area */
  reveal(area) {
    for (const [axis, length] of AXES) {
      const start = MARGIN - area[axis] * this.scale;
      this.offset[axis] = clamp(this.offset[axis], start, start + this.room[length] - area[length] * this.scale);
    }
  }

  /** A large picture leaves no gap at an edge, and a small one stays within the edges. */
  keepPictureInSight() {
    const smallGoesHome = this.mode !== "chosen";
    for (const [axis, length] of AXES) {
      const start = MARGIN - this.picture[axis] * this.scale;
      const spare = this.room[length] - this.picture[length] * this.scale;
      this.offset[axis] = clamp(this.offset[axis], start + Math.min(spare, 0), start + (smallGoesHome ? 0 : Math.max(spare, 0)));
    }
  }

  /** @param {boolean} glides */
  apply(glides) {
    this.scene.style.transitionDuration = `${glides ? GLIDE_TIME : 0}ms`;
    this.scene.style.transform = `translate(${this.offset.x}px, ${this.offset.y}px) scale(${this.scale})`;
    this.fitButton.ariaPressed = String(this.mode === "whole");
    // Like scroll bars, these say that there is more, and where.
    for (const [axis, length] of AXES) {
      const whole = this.picture[length] * this.scale;
      const bar = find(`.extent-${axis}`, this.stage);
      bar.hidden = whole <= this.room[length] + 1;
      bar.style.setProperty("--before", String((MARGIN - this.offset[axis] - this.picture[axis] * this.scale) / whole));
      bar.style.setProperty("--shown", String(this.room[length] / whole));
    }
  }

  toggleFit() {
    this.mode = this.mode === "whole" ? "automatic" : "whole";
    this.update();
  }

  /** @param {number} steps */
  zoomByStep(steps) {
    this.zoom(ZOOM_STEP ** steps, { x: this.stage.clientWidth / 2, y: this.stage.clientHeight / 2 });
    this.update();
  }

  /** @param {number} factor @param {{x: number, y: number}} centre The point of the stage that stays still. */
  zoom(factor, centre) {
    const change = clamp(this.scale * factor, LEAST_SCALE, MOST_SCALE) / this.scale;
    this.mode = "chosen";
    this.scale *= change;
    this.offset = { x: centre.x + (this.offset.x - centre.x) * change, y: centre.y + (this.offset.y - centre.y) * change };
  }

  /** Returns whether anything moved. @param {number} across @param {number} down */
  pan(across, down) {
    const before = this.offset;
    this.offset = { x: before.x + across, y: before.y + down };
    this.keepPictureInSight();
    this.apply(false);
    return Math.hypot(this.offset.x - before.x, this.offset.y - before.y) > 0.01;
  }

  /** @param {MouseEvent} event */
  placeOf(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  listenToStage() {
    this.stage.addEventListener("pointerdown", (event) => event.button === 0 && this.pointers.set(event.pointerId, this.placeOf(event)));
    addEventListener("pointermove", (event) => this.drag(event));
    for (const ending of /** @type {const} */ (["pointerup", "pointercancel"])) {
      addEventListener(ending, (event) => {
        this.pointers.delete(event.pointerId);
        this.isDragging &&= this.pointers.size > 0;
      });
    }
    // A touchpad's pinch comes as the wheel with Ctrl. At the diagram's edge, the wheel scrolls the page.
    this.stage.addEventListener("wheel", (event) => {
      const zooms = event.ctrlKey || event.metaKey;
      if (zooms) this.zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), this.placeOf(event));
      if (this.pan(zooms ? 0 : -event.deltaX, zooms ? 0 : -event.deltaY) || zooms) event.preventDefault();
    }, { passive: false });
  }

  /** One finger pans. Two pinch, about the one that is not moving. @param {PointerEvent} event */
  drag(event) {
    const [before, now] = [this.pointers.get(event.pointerId), this.placeOf(event)];
    if (!before || (!this.isDragging && Math.hypot(now.x - before.x, now.y - before.y) < SHORTEST_DRAG)) return;
    this.isDragging = true;
    this.pointers.set(event.pointerId, now);
    const other = [...this.pointers.values()].find((place) => place !== now);
    const apart = (/** @type {{x: number, y: number}} */ place) => (other ? Math.max(1, Math.hypot(place.x - other.x, place.y - other.y)) : 1);
    if (other) this.zoom(apart(now) / apart(before), other);
    this.pan((now.x - before.x) / this.pointers.size, (now.y - before.y) / this.pointers.size);
  }
}
