// The buttons that appear while the debugger is open. Each only types a command at the prompt.

import type { Debugging } from "triglot";
import { byId } from "../parts/dom.js";

export class DebugBar {
  private readonly bar = byId("debug-bar");
  private readonly buttons = [...this.bar.querySelectorAll("button")];

  constructor(type: (command: string) => void) {
    for (const button of this.buttons) button.addEventListener("click", () => type(button.value));
  }

  show(debugging: Debugging | null): void {
    this.bar.hidden = !debugging;
    // After an error there is nothing left to run.
    for (const button of this.buttons) button.hidden = "runs" in button.dataset && !debugging?.isRunStopped;
  }
}
