// What the user is working on: a workspace, and the language and scope in which its current file runs.

import type { Language, Scope } from "triglot";
import { isInLanguage, type Workspace } from "./files/workspace.js";
import type { Profile } from "./languages/profile.js";
import { profileOfFile, profiles } from "./languages/table.js";

export class Project {
  workspace!: Workspace;
  /** That of the current file. If its name does not tell, the one from before. */
  profile: Profile = profiles.logo;
  private readonly scopes = new Map<Language, Scope>();
  private readonly listeners: (() => void)[] = [];
  private readonly watched = new WeakSet<Workspace>();

  get name(): string {
    return this.workspace.current ?? "";
  }
  get text(): string {
    return this.workspace.files.get(this.name) ?? "";
  }
  /** Nothing for a language without variables. */
  get scope(): Scope | undefined {
    return this.profile.scope && (this.scopes.get(this.profile.name) ?? this.profile.scope);
  }

  /** The listener is called after any change at all. */
  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  open(workspace: Workspace, language: Language = "logo", scope?: Scope): void {
    if (!this.watched.has(workspace)) workspace.listen(() => this.refresh());
    this.watched.add(workspace);
    this.workspace = workspace;
    this.profile = profiles[language];
    this.scopes.clear();
    if (scope) this.scopes.set(language, scope);
    this.refresh();
  }

  /** Goes to the latest file in that language, and makes one if there is none. */
  chooseLanguage(language: Language): void {
    this.profile = profiles[language];
    const isUnnamed = this.workspace.current !== undefined && !profileOfFile(this.name);
    const name = isUnnamed ? this.name : this.workspace.latest(isInLanguage(language));
    this.workspace.choose(
      name ?? this.workspace.add(`main.${profiles[language].extensions[0]}`, profiles[language].starter),
    );
  }

  chooseScope(scope: Scope | undefined): void {
    if (scope) this.scopes.set(this.profile.name, scope);
    else this.scopes.delete(this.profile.name);
    this.refresh();
  }

  private refresh(): void {
    if (this.workspace.current === undefined) {
      this.chooseLanguage(this.profile.name);
      return;
    }
    this.profile = profileOfFile(this.name) ?? this.profile;
    for (const listener of this.listeners) listener();
  }
}
