// Keeps the editor's breakpoints and the engine's alike. A click changes the one, and ,break the other.

import type { Editor } from "../editor/editor.js";

/** A procedure's name has no file. */
function parse(place: string): { file: string; line: number } {
  const [, file = "", line = ""] = /^(.+):(\d+)$/.exec(place) ?? [];
  return { file, line: Number(line) };
}

export class Breakpoints {
  /** Those that the editor does not show, such as one on a procedure's name. */
  private others = new Set<string>();
  /** As the engine last had them. */
  private known: string[] = [];

  /** `isUnchanged` says whether a file still has the text that was run. */
  constructor(
    private readonly editor: Editor,
    private readonly isUnchanged: (file: string) => boolean,
  ) {}

  forget(): void {
    this.others.clear();
  }

  /** All of them, for the engine to have. The lines of an edited file wait until it runs again. */
  handOver(): string[] {
    const isCurrent = (place: string) => this.isUnchanged(parse(place).file);
    const lines = this.editor.breakpoints.map(([file, line]) => `${file}:${String(line)}`);
    const now = [...lines, ...this.others].filter(isCurrent);
    this.known = [...new Set([...now, ...this.known.filter((place) => !isCurrent(place))])];
    return this.known;
  }

  /** The same for an engine that is stopped in a run, and so takes only commands. */
  handOverAsCommands(): string {
    const before = this.known;
    const now = this.handOver();
    return [
      ...before.filter((place) => !now.includes(place)).map((place) => `,unbreak ${place}\n`),
      ...now.filter((place) => !before.includes(place)).map((place) => `,break ${place}\n`),
    ].join("");
  }

  /** Follows what has changed in the engine since it was handed them. */
  follow(now: string[]): void {
    for (const place of this.known) if (!now.includes(place)) this.set(place, false);
    for (const place of now) if (!this.known.includes(place)) this.set(place, true);
    this.known = now;
  }

  private set(place: string, isOn: boolean): void {
    const { file, line } = parse(place);
    const isShown = file !== "" && this.editor.setBreakpoint(file, line, isOn);
    if (isOn && !isShown) this.others.add(place);
    else this.others.delete(place);
  }
}
