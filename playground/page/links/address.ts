// The address decides which workspace the page has. With no link in it, that is the user's own files.
//
// A link's program gets a workspace and an engine of its own, so it can neither read nor change those files.
// Its workspace is not stored. Instead each edit goes back into the address, so that a reload loses nothing.

import { FileStorage } from "../files/storage.js";
import { Workspace } from "../files/workspace.js";
import { byId } from "../parts/dom.js";
import { complain, messageOf, notify, withdraw } from "../parts/notices.js";
import { preferences, remember } from "../parts/preferences.js";
import type { Project } from "../project.js";
import type { ViewChoice } from "../views/view-names.js";
import { fragmentsFor, isEmbedded, programIn, type SharedProgram } from "./link.js";
import { addressWith, programOf } from "./sharing.js";

const MILLISECONDS_BEFORE_REWRITING = 250; // Browsers refuse to change the address at every key.

export interface AddressListener {
  /** Called just before the project is given another workspace. */
  onLeave(): void;
  choice(): ViewChoice;
  choose(choice: ViewChoice): void;
}

export class Address {
  private own?: Workspace;
  private isGuest = false;
  private textInAddress = "";
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly project: Project,
    private readonly listener: AddressListener,
  ) {
    addEventListener("hashchange", () => void this.follow());
    addEventListener("beforeunload", (event) => {
      if (this.isGuest && this.project.text !== this.textInAddress) event.preventDefault();
    });
    project.listen(() => this.record());
  }

  async follow(): Promise<void> {
    clearTimeout(this.timer);
    const fragment = location.hash;
    const embeds = isEmbedded(fragment);
    document.documentElement.classList.toggle("embedded", embeds);
    withdraw("link");
    const program = await programIn(fragment).catch((error: unknown) => complain("link", messageOf(error)));
    if (fragment !== location.hash) return;
    if (program || embeds) this.openGuest(program ?? undefined, embeds);
    else this.openOwn();
  }

  /** After a change to the project or the view. */
  record(): void {
    if (!this.isGuest) {
      if (preferences().currentFile !== this.project.name) remember({ currentFile: this.project.name });
      return;
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.rewrite(), MILLISECONDS_BEFORE_REWRITING);
  }

  private async rewrite(): Promise<void> {
    const before = location.hash;
    const program = programOf(this.project, this.listener.choice(), this.project.workspace.files.keys());
    try {
      const { whole, embedded } = await fragmentsFor(program);
      if (location.hash !== before || !this.isGuest) return;
      history.replaceState(null, "", isEmbedded(before) ? embedded : whole);
      this.textInAddress = program.files[0][1];
      byId("open-whole", HTMLAnchorElement).href = addressWith(whole);
      withdraw("too large");
    } catch {
      complain(
        "too large",
        "These files have grown too large for the address, so a reload would lose your changes. Keep a copy, or download them.",
      );
    }
  }

  private openGuest(program: SharedProgram | undefined, embeds: boolean): void {
    this.listener.onLeave();
    this.isGuest = true;
    this.project.open(
      new Workspace(program?.files ?? []),
      program?.language,
      program?.scope,
      program?.dialect,
    );
    this.textInAddress = this.project.text;
    this.listener.choose(program ?? { view: "turtle" });
    if (embeds) return;
    const actions = { "Keep a copy": () => this.keepCopy(), "Go to my files": () => this.goHome() };
    notify("link", "This program came from a link. It is kept apart from your own files.", {
      stays: true,
      actions,
    });
  }

  private ownWorkspace(): Workspace {
    if (!this.own) {
      this.own = new FileStorage().workspace;
      this.own.choose(preferences().currentFile ?? "");
    }
    return this.own;
  }

  private openOwn(): void {
    if (this.own && !this.isGuest) return;
    this.listener.onLeave();
    this.isGuest = false;
    this.project.open(this.ownWorkspace());
    this.listener.choose({ view: "turtle" });
  }

  private goHome(): void {
    history.pushState(null, "", location.pathname + location.search);
    clearTimeout(this.timer);
    withdraw("link");
    this.openOwn();
  }

  private keepCopy(): void {
    const { workspace, name: current, chosenScope, chosenDialect } = this.project;
    const own = this.ownWorkspace();
    const names = new Map([...workspace.files].map(([name, text]) => [name, own.add(name, text)]));
    this.goHome();
    own.choose(names.get(current) ?? "");
    this.project.chooseScope(chosenScope);
    this.project.chooseDialect(names.get(chosenDialect) ?? chosenDialect);
    const changed = [...names]
      .filter(([old, name]) => old !== name)
      .map(([old, name]) => `${old} is now ${name}`);
    if (changed.length > 0)
      notify(
        "link",
        `You had files of the same names, which are as they were. So ${changed.join(", and ")}.`,
      );
  }
}
