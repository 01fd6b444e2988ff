// The slider that sets the turtle's speed.

import { byId, prefersStillness } from "../parts/dom.js";
import { preferences, remember } from "../parts/preferences.js";

/** In steps a second. */
const SPEEDS = {
  "Step by step": 0,
  Slow: 120,
  Steady: 600,
  Brisk: 2500,
  Fast: 12_000,
  "Very fast": 80_000,
  Instant: Infinity,
};
export type SpeedName = keyof typeof SPEEDS;
const NAMES = Object.keys(SPEEDS) as SpeedName[];

export class SpeedControl {
  private readonly slider = byId("speed", HTMLInputElement);

  constructor(private readonly onChange: (speed: number) => void) {
    this.slider.max = String(NAMES.length - 1);
    this.slider.addEventListener("input", () => {
      remember({ speed: this.slider.valueAsNumber });
      this.apply();
    });
    this.suggest("Brisk");
  }

  get speed(): number {
    return SPEEDS[NAMES[this.slider.valueAsNumber]];
  }

  /** For a program that is best seen at this speed. A speed that the user has chosen stands. */
  suggest(name: SpeedName): void {
    this.slider.value = String(
      preferences().speed ?? NAMES.indexOf(prefersStillness.matches ? "Instant" : name),
    );
    this.apply();
  }

  private apply(): void {
    byId("speed-name").textContent = this.slider.ariaValueText = NAMES[this.slider.valueAsNumber];
    byId("step").hidden = this.speed !== 0;
    this.onChange(this.speed);
  }
}
