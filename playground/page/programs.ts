// Runs the editor's program and the prompt's entries, and shows how each ended.

import type { Outcome, Session } from "triglot";
import type { Editor } from "./editor/editor.js";
import type { Vocabulary } from "./editor/vocabulary.js";
import { faultOfName, MOST_CHARACTERS_IN_FILE, MOST_FILES, type Workspace } from "./files/workspace.js";
import { complain } from "./parts/notices.js";
import type { Project } from "./project.js";
import { Prompt } from "./repl/prompt.js";
import { Transcript } from "./repl/transcript.js";
import { Runner } from "./runner.js";
import type { Stage } from "./turtle/stage.js";

export class Programs {
  private readonly transcript = new Transcript();
  private readonly prompt: Prompt;
  readonly runner: Runner;
  private lastRun?: { name: string; text: string };
  private hasShownSomething = false;

  constructor(
    private readonly project: Project,
    private readonly editor: Editor,
    private readonly stage: Stage,
    private readonly vocabulary: Vocabulary,
  ) {
    this.runner = new Runner(
      {
        onOutput: (text) => {
          this.hasShownSomething = true;
          this.transcript.write(text);
        },
        onDrawing: (update) => {
          this.hasShownSomething ||= !update.clears || update.shapes.length > 0;
          return stage.show(update);
        },
        onInput: () => this.readInput(),
        onPause: () => this.runner.showActivity("Waiting for Next move"),
      },
      (session) => this.prepare(session),
      () => {
        this.prompt.dropTypedAhead();
        this.prompt.stopReading();
      },
    );
    this.prompt = new Prompt(vocabulary, {
      shapeOf: (text) => this.runner.next(undefined, (session) => session.shapeOf(text)),
      enter: (text) => this.enter(text),
      onTypeAhead: () => {
        if (this.runner.isBusy) this.runner.showActivity("Running… Your entry is next");
      },
      stop: () => this.runner.stop(),
    });
    let switches = "";
    project.listen(() => {
      const now = `${project.profile.name} ${String(project.scope)}`;
      if (now === switches) return;
      switches = now;
      this.prompt.setLanguage(project.profile);
      this.followProject();
    });
  }

  /** Brings the session into line with the switches, when it is free. */
  private followProject(): void {
    void this.runner.next(undefined, (session) => this.vocabulary.learnFrom(session));
  }

  /** For another workspace, which must see nothing of this one. */
  startAgain(): void {
    this.runner.replaceSession();
    this.lastRun = undefined;
    void this.runner.next(undefined, () => this.clear());
    this.followProject();
  }

  /** Runs the current file in a fresh session, as the command line would. */
  async run(): Promise<void> {
    const { name, text, workspace } = this.project;
    await this.runner.instead("Running…", async (session, isWanted) => {
      await session.reset();
      if (!isWanted()) return;
      this.clear();
      this.lastRun = { name, text };
      const outcome = await session.run(name, text);
      this.conclude(outcome, session, workspace);
      this.conclude(await session.finish(), session, workspace);
      if (!outcome.error && !this.hasShownSomething)
        this.transcript.remark(
          `${name} has run, and printed nothing. You can call its procedures at the prompt.`,
        );
    });
    this.followProject();
  }

  private clear(): void {
    this.transcript.clear();
    this.editor.clearMarks();
    this.stage.resetCamera();
    this.hasShownSomething = false;
  }

  private async enter(text: string): Promise<void> {
    const { project } = this;
    const { workspace } = project;
    await this.runner.next("Running…", async (session) => {
      const { language, scope } = session;
      this.transcript.showEntry(project.profile.prompt, text);
      const outcome = await session.evaluate(text);
      this.conclude(outcome, session, workspace);
      if (outcome.exited)
        this.transcript.remark("There is nothing to leave: close the tab when you have done.");
      if (outcome.error?.kind === "error" && this.mayNeedRun(outcome.error.message))
        this.transcript.remark(`To use what ${project.name} defines, press Run first.`);
      // The commands ,lang and ,scope move the switches.
      if (session.language !== language) project.chooseLanguage(session.language);
      else if (session.scope !== scope) project.chooseScope(session.scope);
    });
    this.followProject();
  }

  /**
   * Whether the message ends in a word that is in the editor, but was not in the program when it last ran.
   */
  private mayNeedRun(message: string): boolean {
    const word = message.replace(/\.$/, "").split(" ").at(-1) ?? "";
    const has = (text = "") =>
      text
        .toLowerCase()
        .split(/[\s()[\]]/)
        .includes(word.toLowerCase());
    return word !== "" && has(this.project.text) && !has(this.lastRun?.text);
  }

  private async readInput(): Promise<string | null> {
    this.runner.showActivity("Waiting for you");
    const line = await this.prompt.readInput();
    this.runner.showActivity("Running…");
    if (line !== null) this.transcript.showInput(line);
    return line;
  }

  private async prepare(session: Session): Promise<void> {
    const { workspace, profile, scope } = this.project;
    session.files.clear();
    for (const [name, text] of workspace.files) session.files.set(name, text);
    if (session.language === profile.name && (!scope || session.scope === scope)) return;
    this.conclude(await session.choose({ language: profile.name, scope }), session, workspace);
  }

  private conclude({ error, changedFiles }: Outcome, session: Session, workspace: Workspace): void {
    this.stage.land();
    this.transcript.render();
    for (const name of changedFiles) this.keepFile(name, session.files.get(name), workspace);
    if (!error) return;
    if (error.kind === "interrupted") {
      this.transcript.remark("Stopped. Your definitions are kept.");
    } else if (error.kind === "restarted") {
      complain("engine", `Sorry: ${error.message}. Your files are safe. Press Run to define them again.`);
      this.lastRun = undefined;
    } else {
      this.transcript.showError(error.report);
      if (this.lastRun && this.lastRun.text === workspace.files.get(this.lastRun.name))
        this.editor.showError(error);
    }
  }

  private keepFile(name: string, text: string | undefined, workspace: Workspace): void {
    const hasRoom = workspace.files.has(name) || workspace.files.size < MOST_FILES;
    if (text === undefined) {
      workspace.remove(name);
    } else if (hasRoom && text.length <= MOST_CHARACTERS_IN_FILE && !faultOfName(name)) {
      workspace.write(name, text);
    } else {
      complain(
        "written",
        `The program wrote ${name.slice(0, 100)}, which was not kept. The page holds ${String(MOST_FILES)} files, of 2 MB each, with short names.`,
      );
    }
  }
}
