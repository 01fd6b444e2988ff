// What the user is working on: a workspace, and the language, dialect and scope in which its current file runs.

import type { Dialects, Language, Scope } from "triglot";
import { isInLanguage, type Workspace } from "./files/workspace.js";
import type { Profile } from "./languages/profile.js";
import { profileOfFile, profiles } from "./languages/table.js";

/** What the engine has said of a language. A program's own words may change the dialect, and so the scope. */
export interface InForce {
  dialect: string;
  scope: Scope;
  profile: Profile;
  dialects: Dialects;
}

export class Project {
  workspace!: Workspace;
  /** That of the current file. If its name does not tell, the one from before. */
  profile: Profile = profiles.logo;
  private readonly scopes = new Map<Language, Scope>();
  private readonly dialects = new Map<Language, string>();
  private readonly reports = new Map<Language, InForce>();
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
    return this.profile.scope && (this.chosenScope ?? this.inForce?.scope ?? this.profile.scope);
  }
  get chosenScope(): Scope | undefined {
    return this.scopes.get(this.profile.name);
  }
  /** Empty while the program's own words choose. */
  get chosenDialect(): string {
    return this.dialects.get(this.profile.name) ?? "";
  }
  get inForce(): InForce | undefined {
    return this.reports.get(this.profile.name);
  }

  /** The listener is called after any change at all. */
  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  open(workspace: Workspace, language: Language = "logo", scope?: Scope, dialect = ""): void {
    if (!this.watched.has(workspace)) workspace.listen(() => this.refresh());
    this.watched.add(workspace);
    this.workspace = workspace;
    this.profile = profiles[language];
    this.scopes.clear();
    if (scope) this.scopes.set(language, scope);
    this.dialects.clear();
    this.dialects.set(language, dialect);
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

  chooseDialect(dialect: string): void {
    this.dialects.set(this.profile.name, dialect);
    this.refresh();
  }

  report(language: Language, now: InForce): void {
    const before = this.reports.get(language);
    this.reports.set(language, now);
    if (before?.profile !== now.profile || before.dialect !== now.dialect || before.scope !== now.scope)
      this.refresh();
  }

  private refresh(): void {
    if (this.workspace.current === undefined) {
      this.chooseLanguage(this.profile.name);
      return;
    }
    const { name } = profileOfFile(this.name) ?? this.profile;
    this.profile = this.reports.get(name)?.profile ?? profiles[name];
    for (const listener of this.listeners) listener();
  }
}
