// A stretch of output. However much is printed, only its start and its end are on the page; the middle is
// folded.

import { download, element } from "../parts/dom.js";

const LINES_AT_EACH_END = 300;
const CHARACTERS_AT_EACH_END = 15_000;
const MOST_CHARACTERS_KEPT = 8_000_000;

/** Where the text's first lines end. */
function endOfStart(text: string): number {
  let end = 0;
  for (let lines = 0; lines < LINES_AT_EACH_END && end < text.length; ++lines)
    end = text.indexOf("\n", end) + 1 || text.length;
  return Math.min(end, CHARACTERS_AT_EACH_END);
}

/** Where its last lines start. */
function startOfEnd(text: string): number {
  let start = text.length;
  for (let lines = 0; lines <= LINES_AT_EACH_END && start > 0; ++lines)
    start = text.lastIndexOf("\n", start - 1);
  return Math.max(start + 1, text.length - CHARACTERS_AT_EACH_END, 0);
}

export class OutputBlock {
  private readonly startPart = element("pre");
  private readonly foldText = element("span");
  private readonly foldButton = element("button", { onclick: () => this.downloadWhole() });
  private readonly fold = element("p", { className: "fold", hidden: true }, this.foldText, this.foldButton);
  private readonly endPart = element("pre");
  readonly element = element("div", { className: "output" }, this.startPart, this.fold, this.endPart);

  private start = "";
  private end = "";
  private kept: string[] = []; // The middle, as far as there is room for it.
  private folded = { characters: 0, lines: 0 };

  add(text: string): void {
    this.end += text;
    const cut = startOfEnd(this.end);
    if (this.start === "") {
      const length = endOfStart(this.end);
      if (cut <= length) return;
      [this.start, this.end] = [this.end.slice(0, length), this.end.slice(length)];
      this.add("");
      return;
    }
    const middle = this.end.slice(0, cut);
    this.end = this.end.slice(cut);
    if (this.folded.characters < MOST_CHARACTERS_KEPT) this.kept.push(middle);
    this.folded.characters += middle.length;
    for (let at = middle.indexOf("\n"); at >= 0; at = middle.indexOf("\n", at + 1)) ++this.folded.lines;
  }

  render(): void {
    // Only what is new is added, if that can be, so a screen reader does not start again.
    const update = (part: HTMLElement, text: string) => {
      const old = part.textContent;
      if (text === old) return;
      if (text.startsWith(old) && part.childNodes.length < 200) part.append(text.slice(old.length));
      else part.textContent = text;
    };
    if (this.start === "") {
      update(this.startPart, this.end);
      return;
    }
    const { characters, lines } = this.folded;
    this.element.ariaLive = "off";
    update(this.startPart, this.start);
    update(this.endPart, this.end);
    this.fold.hidden = false;
    this.foldText.textContent = `${(lines > 1 ? lines : characters).toLocaleString("en")} ${lines > 1 ? "lines" : "characters"} are folded here.`;
    this.foldButton.textContent = this.isWhole ? "Download all" : "Download the start";
  }

  /** Frees the folded text of a block that is no longer the newest flood. */
  dropMiddle(): void {
    this.kept = [];
    this.foldButton.hidden = true;
  }

  get isFolded(): boolean {
    return this.start !== "";
  }
  private get isWhole(): boolean {
    return this.folded.characters < MOST_CHARACTERS_KEPT;
  }

  private downloadWhole(): void {
    download(
      "output.txt",
      new Blob([this.start, ...this.kept, this.isWhole ? this.end : ""], { type: "text/plain" }),
    );
  }
}
