// The tabs on the right of the page, and the view that one of them shows.

import type { Editor, Span } from "../editor/editor.js";
import { stemOf } from "../files/workspace.js";
import { byId, download, onClick } from "../parts/dom.js";
import type { Project } from "../project.js";
import type { Runner } from "../runner.js";
import type { Report } from "./reports.js";
import type { ViewChoice, ViewName } from "./view-names.js";
import { ViewOptions } from "./view-options.js";

const PURPOSES: Record<ViewName, string> = {
  turtle: "",
  compare: "The program under each scope rule.",
  diagram: "The frames of the run, step by step.",
  trace: "Each call, and what it gave.",
  steps: "Each expression, rewritten until only its value is left.",
  growth: "What a call costs as N grows.",
  inspect: "Point at any part to see it in every stage.",
};

export class ViewPane {
  private readonly tabs = [...byId("view-tabs").querySelectorAll("button")];
  private readonly options = new ViewOptions(() => void this.update());
  private view: ViewName = "turtle";
  /** The program that the view is of, or is being made of. */
  private subject?: { name: string; text: string; scope?: string; dialect: string; report?: Report };

  constructor(
    private readonly project: Project,
    private readonly runner: Runner,
    private readonly editor: Editor,
    private readonly onChange: () => void,
  ) {
    for (const [index, tab] of this.tabs.entries()) {
      tab.addEventListener("click", () => this.choose({ view: tab.dataset.view as ViewName }));
      tab.addEventListener("keydown", ({ key }) => {
        if (key === "ArrowLeft" || key === "ArrowRight")
          this.tabs.at((index + (key === "ArrowLeft" ? -1 : 1)) % this.tabs.length)?.focus();
      });
    }
    onClick("download-view", () => {
      const file = this.subject?.report?.file;
      if (file) download(`${stemOf(project.name)}-${this.view}.${file.extension}`, file.contents);
    });
    addEventListener("message", (event) => this.followFrame(event));
    project.listen(() => this.followProject());
    this.showChoice({ view: this.view });
  }

  get choice(): ViewChoice {
    return this.options.choiceOf(this.view);
  }

  get isWorking(): boolean {
    return this.subject !== undefined && !this.subject.report;
  }

  /** Makes the view again, if the program has changed. */
  catchUp(): void {
    if (this.subject && this.isStale) void this.update();
  }

  choose(choice: ViewChoice): void {
    if (this.isWorking) this.runner.stop();
    this.view = choice.view;
    this.showChoice(choice);
    void this.update();
  }

  private showChoice(choice: ViewChoice): void {
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab.dataset.view === this.view);
      tab.tabIndex = tab.dataset.view === this.view ? 0 : -1;
    }
    byId("turtle").hidden = this.view !== "turtle";
    byId("view").hidden = this.view === "turtle";
    this.options.show(choice);
  }

  private async update(): Promise<void> {
    const { name, text, chosenScope: scope, chosenDialect: dialect, profile } = this.project;
    const subject: typeof this.subject = this.view === "turtle" ? undefined : { name, text, scope, dialect };
    this.subject = subject;
    this.editor.mark([]);
    byId("report").replaceChildren();
    if (this.view === "growth") this.options.suggestCall(profile.suggestCall(text) ?? "");
    this.onChange();
    if (!subject) return;

    this.showStatus();
    const { choice } = this;
    const report = await this.runner.instead("Working…", async (session, isWanted) => {
      const { makeReport } = await import("./reports.js");
      if (!isWanted()) return undefined;
      return makeReport(session, { name, text }, choice, (line) => {
        this.mark(name, () => this.editor.markLine(line));
      });
    });
    if (this.subject !== subject) return;
    subject.report = report ?? { elements: [], error: null };
    byId("report").replaceChildren(...subject.report.elements);
    if (report?.error && report.error.kind !== "interrupted" && !this.isStale)
      this.editor.showError(report.error);
    this.showStatus();
  }

  private get isStale(): boolean {
    return this.subject?.name !== this.project.name || this.subject.text !== this.project.text;
  }

  private showStatus(): void {
    const report = this.subject?.report;
    const isStale = Boolean(report) && this.isStale;
    byId("view").classList.toggle("stale", isStale);
    byId("view-status").textContent = !report
      ? "Working… A program that never ends takes some seconds, unless you press Stop."
      : isStale
        ? "The program has changed since this was made."
        : PURPOSES[this.view];
    byId("update-view").classList.toggle("primary", isStale);
    byId("download-view").hidden = !report?.file;
  }

  private followProject(): void {
    if (!this.subject) return;
    const { name, chosenScope, chosenDialect } = this.project;
    const hasOtherScope = chosenScope !== this.subject.scope && this.view !== "compare";
    if (name === this.subject.name && (hasOtherScope || chosenDialect !== this.subject.dialect))
      void this.update();
    else this.showStatus();
  }

  private mark(file: unknown, mark: () => void): void {
    if (file === this.project.name && !this.isStale) mark();
    else this.editor.mark([]);
  }

  /** The page in the frame says which part of the source it is showing. */
  private followFrame({ source, data }: MessageEvent<unknown>): void {
    if (!source || source !== byId("report").querySelector("iframe")?.contentWindow) return;
    const { file, spans } = data as { file: string; spans: Span[] };
    this.mark(file, () => this.editor.mark(spans));
  }
}
