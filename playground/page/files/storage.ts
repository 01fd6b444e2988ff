// Keeps a workspace in the browser's local storage, as it is typed, and in step with other tabs.
//
// Each file is one item, "triglot:file:NAME", which holds a StoredFile as JSON. A tab that writes gives the
// text a new revision, and records the revision of another tab that it started from. So if two tabs change
// one file without having seen each other's change, that can be told, and both texts are kept.

import { complain, notify, withdraw } from "../parts/notices.js";
import { Workspace } from "./workspace.js";

const PREFIX = "triglot:file:";
const VERSION = 1;

interface StoredFile {
  version: typeof VERSION;
  text: string;
  revision: string;
  base: string | null;
  /** In milliseconds since 1970. It orders the tabs. */
  created: number;
}

/** Nothing if there is no such item. Throws if it is not in this format. */
function read(name: string): StoredFile | undefined {
  const json = localStorage.getItem(PREFIX + name);
  if (json === null) return undefined;
  const file = JSON.parse(json) as Partial<StoredFile> | null;
  if (file?.version !== VERSION || typeof file.text !== "string") throw new SyntaxError("an unknown format");
  return file as StoredFile;
}

function reportFailure(error: unknown, name?: string): void {
  const why =
    error instanceof SyntaxError
      ? "The stored copy is damaged, or is from a newer triglot, and has been left alone"
      : error instanceof DOMException && error.name === "QuotaExceededError"
        ? "This browser's storage is full"
        : "This browser does not allow the page to store anything";
  complain(
    "storage",
    `${name ? `${name} is` : "Your files are"} not being saved. ${why}. To keep your work, choose File, then Download.`,
  );
}

export class FileStorage {
  readonly workspace: Workspace;
  /** Each file as this tab last read or wrote it. */
  private readonly known = new Map<string, StoredFile>();
  private readonly writtenHere = new Set<string>();
  private readonly unsaved = new Set<string>();

  constructor() {
    for (const name of this.storedNames())
      this.attempt(name, () => this.known.set(name, read(name) as StoredFile));
    const files = [...this.known].sort(([, one], [, other]) => one.created - other.created);
    this.workspace = new Workspace(files.map(([name, { text }]) => [name, text]));
    this.workspace.listen((name) => {
      if (name !== undefined) this.saveAll(name);
    });

    addEventListener("storage", ({ key }) => {
      if (key?.startsWith(PREFIX))
        this.attempt(key.slice(PREFIX.length), () => this.catchUp(key.slice(PREFIX.length)));
    });
    addEventListener("beforeunload", (event) => {
      if (this.unsaved.size > 0) event.preventDefault();
    });
  }

  private storedNames(): string[] {
    try {
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(PREFIX))
        .map((key) => key.slice(PREFIX.length));
    } catch (error) {
      reportFailure(error);
      return [];
    }
  }

  private attempt(name: string, action: () => unknown): void {
    try {
      action();
    } catch (error) {
      reportFailure(error, name);
    }
  }

  // The change may have made room for a file that could not be saved before.
  private saveAll(changed: string): void {
    const hadFailed = this.unsaved.size > 0;
    for (const name of new Set([changed, ...this.unsaved])) {
      this.unsaved.add(name);
      this.attempt(name, () => {
        this.save(name);
        this.unsaved.delete(name);
      });
    }
    if (hadFailed && this.unsaved.size === 0) withdraw("storage");
  }

  private save(name: string): void {
    const [text, known, stored] = [this.workspace.files.get(name), this.known.get(name), read(name)];
    if (stored?.text === text) return;
    if (stored && stored.revision !== known?.revision) {
      this.known.set(name, stored);
      this.writtenHere.delete(name);
      this.keepBoth(name, stored.text, "other-tab");
    }
    if (text === undefined) {
      localStorage.removeItem(PREFIX + name);
      this.known.delete(name);
      return;
    }
    const base = (this.writtenHere.has(name) ? known?.base : stored?.revision) ?? null;
    const file: StoredFile = {
      version: VERSION,
      text,
      revision: Math.random().toString(36).slice(2),
      base,
      created: stored?.created ?? Date.now(),
    };
    localStorage.setItem(PREFIX + name, JSON.stringify(file));
    this.known.set(name, file);
    this.writtenHere.add(name);
  }

  /** Takes up what another tab has done to the file. */
  private catchUp(name: string): void {
    const [text, known, stored] = [this.workspace.files.get(name), this.known.get(name), read(name)];
    if (stored?.revision === known?.revision) return;
    const wasSeen =
      !this.unsaved.has(name) && (!this.writtenHere.has(name) || stored?.base === known?.revision);
    this.writtenHere.delete(name);
    if (!stored) {
      this.known.delete(name);
      this.workspace.remove(name);
      const undo = () => this.workspace.choose(this.workspace.add(name, text ?? ""));
      notify(`deleted ${name}`, `${name} was deleted or renamed in another tab.`, {
        actions: { "Bring it back": undo },
      });
      return;
    }
    this.known.set(name, stored);
    this.workspace.write(name, stored.text);
    if (text === undefined || text === stored.text) return;
    if (!wasSeen) this.keepBoth(name, text, "this-tab");
    else if (name === this.workspace.current)
      notify(
        "tabs",
        `${name} was changed in another tab, and this is its new text. Undo brings back the old.`,
      );
  }

  private keepBoth(name: string, text: string, whose: "this-tab" | "other-tab"): void {
    // Not at once, since adding a file starts another save.
    queueMicrotask(() => {
      const copy = this.workspace.add(name.replace(/(\.[^.]*)?$/, `-${whose}$1`), text);
      notify(`conflict ${name}`, `Two tabs changed ${name}. Both texts are kept: the other is in ${copy}.`);
    });
  }
}
