// All that has been typed at the prompt and printed.

import { byId, element } from "../parts/dom.js";
import { failureElement } from "../parts/failure.js";
import { OutputBlock } from "./output-block.js";

const MOST_ITEMS = 400;
const MOST_CHARACTERS_ECHOED = 5000;

const shortened = (text: string) =>
  text.length > MOST_CHARACTERS_ECHOED ? `${text.slice(0, MOST_CHARACTERS_ECHOED)}…` : text;

export class Transcript {
  private readonly pane = byId("transcript");
  private block?: OutputBlock;
  private lastFlood?: OutputBlock;
  private frame = 0;

  constructor() {
    new ResizeObserver(() => {
      this.pane.scrollTop = this.pane.scrollHeight;
    }).observe(this.pane, { box: "border-box" });
  }

  write(text: string): void {
    if (!this.block) {
      const block = new OutputBlock();
      this.add(block.element);
      this.block = block;
    }
    this.block.add(text);
    if (this.block.isFolded && this.block !== this.lastFlood) {
      this.lastFlood?.dropMiddle();
      this.lastFlood = this.block;
    }
    this.frame ||= requestAnimationFrame(() => this.render());
  }

  showEntry(prompt: string, text: string): void {
    this.add(
      element(
        "pre",
        { className: "entry" },
        prompt + shortened(text).replaceAll("\n", `\n${" ".repeat(prompt.length)}`),
      ),
    );
    this.pane.scrollTop = this.pane.scrollHeight;
  }
  showInput(text: string): void {
    this.add(element("pre", { className: "input" }, shortened(text) || " "));
  }
  showError(report: string): void {
    this.add(failureElement(report));
  }
  remark(text: string): void {
    this.add(element("p", { className: "remark" }, text));
  }

  /** A remark with a button, which works once. */
  offer(text: string, label: string, action: () => void): void {
    const button = element("button", {}, label);
    button.onclick = () => {
      action();
      button.replaceWith("Done.");
    };
    this.add(element("p", { className: "remark" }, `${text} `, button));
  }

  clear(): void {
    this.block = this.lastFlood = undefined;
    this.pane.replaceChildren();
  }

  render(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.following(() => this.block?.render());
  }

  private add(item: HTMLElement): void {
    this.following(() => {
      this.block?.render();
      this.block = undefined;
      this.pane.append(item);
      if (this.pane.childElementCount > MOST_ITEMS) this.pane.firstElementChild?.remove();
    });
  }

  /** Keeps the end in sight, unless the reader has scrolled back. */
  private following(change: () => void): void {
    const { pane } = this;
    const isAtEnd = pane.scrollHeight - pane.scrollTop - pane.clientHeight < 60;
    change();
    if (isAtEnd) pane.scrollTop = pane.scrollHeight;
  }
}
