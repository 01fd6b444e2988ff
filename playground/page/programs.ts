// Runs the editor's program and the prompt's entries, and shows how each ended.

import type { Debugging, Language, Outcome, Session } from "triglot";
import { Debugger } from "./debugger/debugger.js";
import type { Editor } from "./editor/editor.js";
import type { Vocabulary } from "./editor/vocabulary.js";
import type { Workspace } from "./files/workspace.js";
import { keepWrittenFile } from "./files/written-files.js";
import type { Profile } from "./languages/profile.js";
import { profiles } from "./languages/table.js";
import { complain, withdraw } from "./parts/notices.js";
import type { Project } from "./project.js";
import { Hints } from "./repl/hints.js";
import { Prompt } from "./repl/prompt.js";
import { Transcript } from "./repl/transcript.js";
import { Runner } from "./runner.js";
import type { Stage } from "./turtle/stage.js";

/** What a run needs of the pane that shows either the turtle or a view. */
export interface Results {
  showTurtle(): void;
  isMakingView(): boolean;
}

export class Programs {
  private readonly transcript = new Transcript();
  private readonly prompt: Prompt;
  readonly runner: Runner;
  private readonly debugger: Debugger;
  private readonly hints: Hints;
  private readonly profiles = new Map<Language, Profile>();
  private hasShownSomething = false;

  constructor(
    private readonly project: Project,
    private readonly editor: Editor,
    private readonly stage: Stage,
    private readonly vocabulary: Vocabulary,
    private readonly results: Results,
  ) {
    this.hints = new Hints(project, this.transcript);
    this.runner = new Runner(
      {
        onOutput: (text) => {
          this.hasShownSomething = true;
          this.transcript.write(text);
        },
        onDrawing: (update) => {
          if (!update.clears || update.shapes.length > 0) {
            this.hasShownSomething = true;
            results.showTurtle();
          }
          return stage.show(update);
        },
        onInput: () => this.readInput(),
        onDebug: (debugging) => this.readDebuggerEntry(debugging),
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
    this.debugger = new Debugger(editor, this.prompt, this.transcript, (file) => this.isAsRun(file));
    let switches = "";
    project.listen(() => {
      const { profile, chosenScope, chosenDialect } = project;
      const now = `${profile.mode.name ?? profile.name} ${String(chosenScope)} ${chosenDialect}`;
      if (now === switches) return;
      switches = now;
      this.prompt.setLanguage(project.profile);
      this.followProject();
    });
  }

  /** Brings the session into line with the switches, when it is free. */
  private followProject(): void {
    void this.runner.next(undefined, (session) => this.learnFrom(session));
  }

  private async learnFrom(session: Session): Promise<void> {
    const { language, dialect, scope } = session;
    const [reference, dialects] = await Promise.all([this.vocabulary.learnFrom(session), session.dialects()]);
    if (reference)
      this.profiles.set(language, profiles[language].inWords?.(dialect, reference) ?? profiles[language]);
    this.project.report(language, {
      dialect,
      scope,
      dialects,
      profile: this.profiles.get(language) ?? profiles[language],
    });
  }

  /** For another workspace, which must see nothing of this one. */
  startAgain(): void {
    this.runner.replaceSession();
    this.hints.forget();
    this.debugger.breakpoints.forget();
    void this.runner.next(undefined, () => this.clear());
    this.followProject();
  }

  /** Runs the current file in a fresh session, as the command line would. Says if it ran to its end. */
  async run(): Promise<boolean> {
    const { name, text, workspace } = this.project;
    const hasEnded = await this.runner.instead("Running…", async (session, isWanted) => {
      await session.reset();
      if (!isWanted()) return false;
      this.clear();
      this.hints.beforeRun(name, text);
      const outcome = await this.debugger.during(session, () => session.run(name, text));
      this.conclude(outcome, session, workspace);
      this.conclude(await session.finish(), session, workspace);
      if (!outcome.error && !this.hasShownSomething)
        this.transcript.remark(
          `${name} has run, and printed nothing. You can call its procedures at the prompt.`,
        );
      return isWanted() && outcome.status <= 1;
    });
    this.followProject();
    return hasEnded ?? false;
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
      const { language, choices } = session;
      this.transcript.showEntry(session.debugging?.prompt ?? project.profile.prompt, text);
      const outcome = await this.debugger.during(session, () => session.evaluate(text));
      this.conclude(outcome, session, workspace);
      if (outcome.exited)
        this.transcript.remark("There is nothing to leave: close the tab when you have done.");
      this.hints.afterEntry(text, outcome.error);
      // The commands ,lang, ,scope and ,dialect move the switches.
      if (session.language !== language) project.chooseLanguage(session.language);
      else if (session.choices.scope !== choices.scope) project.chooseScope(session.scope);
      else if (session.choices.dialect !== choices.dialect) project.chooseDialect(session.choices.dialect);
    });
    this.followProject();
  }

  private async readInput(): Promise<string | null> {
    this.runner.showActivity("Waiting for you");
    if (this.results.isMakingView())
      this.transcript.remark(
        "The view's run of the program needs a line of input. What it has printed, its question too, will be in the view.",
      );
    const line = await this.prompt.readInput();
    this.runner.showActivity("Running…");
    if (line !== null) this.transcript.showInput(line);
    return line;
  }

  private async readDebuggerEntry(debugging: Debugging): Promise<string | null> {
    this.runner.showActivity("Paused");
    this.stage.land();
    const entry = await this.debugger.readEntry(debugging);
    this.runner.showActivity("Running…");
    return entry;
  }

  private isAsRun(file: string): boolean {
    const { lastRun } = this.hints;
    return lastRun?.name !== file || lastRun.text === this.project.workspace.files.get(file);
  }

  private async prepare(session: Session): Promise<void> {
    const { workspace, profile, chosenScope: scope = null, chosenDialect: dialect } = this.project;
    session.files.clear();
    for (const [name, text] of workspace.files) session.files.set(name, text);
    if (session.language !== profile.name || session.choices.scope !== scope)
      this.conclude(await session.choose({ language: profile.name, scope }), session, workspace);
    // A dialect's file may have been edited.
    const { dialect: before, dialectText } = session.choices;
    const isCurrent =
      before === dialect && dialectText.trim() === (workspace.files.get(dialect) ?? "").trim();
    const error = isCurrent ? null : (await session.choose({ dialect })).error;
    if (error) complain("dialect", error.message);
    else withdraw("dialect");
  }

  private conclude({ error, changedFiles }: Outcome, session: Session, workspace: Workspace): void {
    this.stage.land();
    this.transcript.render();
    for (const name of changedFiles) keepWrittenFile(workspace, name, session.files.get(name));
    this.debugger.show(session.debugging);
    if (!error) return;
    if (error.kind === "interrupted") {
      this.transcript.remark("Stopped. Your definitions are kept.");
    } else if (error.kind === "restarted") {
      complain("engine", `Sorry: ${error.message}. Your files are safe. Press Run to define them again.`);
      this.hints.lastRun = undefined;
    } else {
      this.transcript.showError(error.report);
      const { lastRun } = this.hints;
      if (lastRun && lastRun.text === workspace.files.get(lastRun.name)) this.editor.showError(error);
      this.debugger.offer(session);
    }
  }
}
