// A row of radio buttons, such as Lexical and Dynamic.

import { byId } from "./dom.js";

export class Switch<Value extends string> {
  private readonly buttons: HTMLInputElement[];

  constructor(id: string, onChoose: (value: Value) => void) {
    this.buttons = [...byId(id).querySelectorAll("input")];
    for (const button of this.buttons)
      button.addEventListener("change", () => onChoose(button.value as Value));
  }

  /** With no value there is nothing to choose. */
  show(value: Value | undefined): void {
    for (const button of this.buttons) {
      button.checked = button.value === value;
      button.disabled = value === undefined;
    }
  }
}
