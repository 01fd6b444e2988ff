// The editor's program and the prompt's definitions can drift apart. These remarks say when they have.

import type { Diagnostic } from "triglot";
import type { Project } from "../project.js";
import type { Transcript } from "./transcript.js";

const wordsOf = (text = "") => text.toLowerCase().split(/[\s()[\]]/);

export class Hints {
  /** The program that the session has run. */
  lastRun?: { name: string; text: string };
  private textLastWarnedOf?: string;
  /** The procedures that were defined at the prompt, and are in no file: from a name to its entry. */
  private readonly unkept = new Map<string, { entry: string; language: string }>();

  constructor(
    private readonly project: Project,
    private readonly transcript: Transcript,
  ) {}

  forget(): void {
    this.lastRun = undefined;
    this.unkept.clear();
  }

  beforeRun(name: string, text: string): void {
    this.lastRun = { name, text };
    for (const [procedure, { entry, language }] of this.unkept) {
      if (language !== this.project.profile.name) continue;
      this.unkept.delete(procedure);
      if (!text.includes(entry))
        this.offerToKeep(`Run starts afresh, so ${procedure}, from the prompt, is no longer defined.`, entry);
    }
  }

  afterEntry(entry: string, error: Diagnostic | null): void {
    const { name, text, profile } = this.project;
    const procedure = error ? undefined : profile.definition?.exec(entry)?.[1];
    if (procedure) {
      this.unkept.set(procedure, { entry, language: profile.name });
      this.offerToKeep(`${procedure} lasts until the next Run.`, entry);
    } else if (error?.kind === "error" && this.needsRun(error.message)) {
      this.transcript.remark(`To use what ${name} defines, press Run first.`);
    } else if (this.lastRun?.name === name && this.lastRun.text !== text && this.textLastWarnedOf !== text) {
      this.textLastWarnedOf = text;
      this.transcript.remark(`${name} has changed since it ran. Press Run to use the changes.`);
    }
  }

  /** Whether the message ends in a word that is in the editor, but was not when the program last ran. */
  private needsRun(message: string): boolean {
    const word = wordsOf(message.replace(/\.$/, "")).at(-1) ?? "";
    return (
      word !== "" && wordsOf(this.project.text).includes(word) && !wordsOf(this.lastRun?.text).includes(word)
    );
  }

  private offerToKeep(remark: string, entry: string): void {
    const { workspace, name } = this.project;
    this.transcript.offer(remark, `Keep it in ${name}`, () => {
      const before = workspace.files.get(name) ?? "";
      const text = `${before.trimEnd()}\n\n${entry}\n`.trimStart();
      if (this.lastRun?.text === before) this.textLastWarnedOf = text;
      workspace.write(name, text);
    });
  }
}
